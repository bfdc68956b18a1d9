#!/bin/sh
# orbitalfs --check without a terminal.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

# check STATUS [ARGUMENT]...
check() {
	wanted=$1
	shift
	(become_daemon --check "$@" "$DEVICE") >report && status=0 || status=$?
	[ "$status" = "$wanted" ] || fail "status $status: $(cat report)"
}

for_each it_stores_nothing_and_switches_nothing 'LK204-25 VK204-24-USB VK202-25 LCD2041'
case_it_stores_nothing_and_switches_nothing() {
	start_unit "$1" pessimistic 'store gpo1 255' 'power cycle'
	outputs=$(sim outputs)
	check 0

	says "^model +$1," '^type +fe 37 -> [0-9a-f]{2}, after [0-9.]+ ms' '^speed +it takes [0-9]+'
	expect '' sim wear
	expect "$outputs" sim outputs
}

case_it_gives_the_bytes_behind_each_reading() {
	start_unit VK204-24-USB 'fan 1 1875' "probe $PROBE 21.5" 'quirk counted on'
	check 0

	says '^version +fe 36 -> 21,' '^stored data +fe 35 -> ff ff,' '^key poll +fe 26 -> 00,' \
		'fe c1 01 -> 23 2a 03 52 01 13 88,' 'fan 1: 1875 rpm' 'fe c1 02 -> 23 2a 03 52 02 ff ff,' \
		'^bus search +fe c8 02 -> 23 2a 0a 31 00 28 2c 1b' '^scratchpad .* -> 23 2a 0b 31 00 09 58 01' \
		"$PROBE: 21.5 C"
}

case_odd_and_missing_answers_are_shown_as_they_came() {
	start_unit LK204-25 'answer 0x26 none' 'answer 0x35 0102030405' 'deaf 700'
	check 0

	says 'fe 26 -> nothing' 'fe 35 -> 01 02 03 04 05,'
}

case_a_unit_that_is_stored_to_answer_over_i2c_is_found() {
	start_unit LK204-25 'store i2c-replies 1' 'power cycle'
	check 0

	says '^reply route .*fe a0 01' '^model +LK204-25'
}

case_the_options_that_it_finds_are_the_ones_that_work() {
	start_unit LK204-25 'store baud 9600' 'slow 5000'
	check 0
	says '^options +-o baud=9600,pace=[0-9]{1,3}$'
	holds not matches overflow sim violations
	sim forget violations

	start_daemon "$(sed -n 's/^options *-o //p' report)"
	fill_screen
}

case_a_unit_that_cannot_be_driven_gives_status_1_and_the_cure() {
	start_unit LK204-25 'identity 0xee'
	check 1
	says 'fe 37 -> ee,' '^result .*0xee.*model='
	check 0 -o model=LK204-25

	sim quirk one-way on
	check 1 -o baud=19200
	says 'no answer' 'write_only,model=' 'model=adafruit' 'model=generic'
	check 0 -o write_only,model=LK204-25
}

case_a_port_that_is_missing_or_in_use_is_named() {
	start LK204-25
	cd "$WORK"
	check 1
	says 'in use'

	DEVICE=$WORK/nothing
	check 1
	says 'no such port'
}

run_cases "$@"
