#!/bin/sh
# A shared bus, through i2c-dev.
ORBITALFS_LINK=i2c
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

other() {
	SIM_SOCKET=$WORK/other "$@"
}

# The second is at 0x2a.
start_two_modules() {
	start_module VK204-25 --model VFD2041 --control "$WORK/other" --do 'store address 0x2a'
}

for_each a_refused_byte_leaves_the_glass_right 'new:0 new:2 new:30 old:0 old:2 old:30'
case_a_refused_byte_leaves_the_glass_right() {
	start_module VK204-25 --firmware "${1%:*}"
	start_daemon "model=VK204-25,firmware=${1%:*},refresh=0"
	settle

	sim nak 1 "${1#*:}"
	lines 'the first row' 'the second row' 'the third row' 'the fourth row' >screen
	await 'the first row|the second row|the third row|the fourth row' glass
	reads status online

	# An old unit loses a byte, and then misreads what follows.
	[ "${1%:*}" = new ] || { settle && sim forget violations; }
}

case_a_module_type_of_zero_is_unknown() {
	start_module VK204-25 --do 'identity 0'

	refuses_to_start 'model=' "$DEVICE" "$MOUNT"
}

case_an_old_unit_has_to_be_named() {
	start_module VK202-25
	refuses_to_start 'model=' "$DEVICE" "$MOUNT"

	# Asking sent it a command that only new units have.
	sim power cycle
	sim forget violations
	start_daemon model=VK202-25
	lines old unit >screen
	await 'old|unit' glass
	sim press ABC
	expect 'A B C' next_keys 3
}

# With no reply to wait for, only the transport's queue says when all has gone out.
case_an_old_unit_on_a_slow_bus_gets_all_before_fsync_or_exit() {
	start_module VK202-25 --slow-bus
	start_daemon model=VK202-25

	lines "$(repeated a 20)" "$(repeated b 20)" >screen
	holds sync screen
	expect "$(repeated b 20)" glass 2

	lines 'the last words that' 'it was ever given' >screen
	stop_daemon
	expect 'the last words that|it was ever given' glass
}

case_permanent_writes_keep_their_pace_on_a_slow_bus() {
	start_module VK204-25 --slow-bus
	start_daemon

	lines first second >startup
	lines "$GLYPH" >chars/bank1/0
	settle
	expect_match second sim startup
	expect "$GLYPH" sim bank 1 0
}

case_what_cannot_work_over_i2c_is_absent() {
	start VK204-25

	expect '' ls onewire
	holds test ! -e onewire_bus -a ! -e config/baud
}

case_two_modules_share_a_bus() {
	start_two_modules
	start_daemon
	mkdir "$WORK/second"
	become_daemon -f -o "statedir=$WORK/state2,rundir=$WORK/run2" "$DEVICE:0x2a" \
		"$WORK/second" 2>>"$WORK/daemon.log" &
	second=$!
	await VFD2041 cat "$WORK/second/info/model"

	lines one two three four >screen
	lines five six seven eight >"$WORK/second/screen"
	await 'one|two|three|four' glass
	await 'five|six|seven|eight' other glass

	kill "$second"
	ends_with 0 "$second"
	expect '' other sim violations
}

case_a_new_address_is_followed_and_remembered() {
	start VK204-25
	turns config/i2c_address 0x2c 0x2c
	await 0x2c sim stored address
	echo moved >rows/1
	await moved glass
	refuses_to_start 'in use' -o "statedir=$WORK/state2,rundir=$WORK/run2" "$DEVICE:0x2c" "$WORK/xdg-run"

	restart_daemon
	echo found >rows/1
	await found glass
}

case_an_address_that_is_taken_or_reserved_is_refused_first() {
	start_two_modules
	start_daemon

	holds not put config/i2c_address 0x2a
	expect_match 'answers at address 0x2a' cat error
	holds not put config/i2c_address 0x78
	expect 0 sim count permanent
	expect 0 other sim count received
}

case_the_manuals_address_suggests_its_seven_bit_form() {
	start_module VK204-25

	refuses_to_start 'nothing answers at address 0x50.*try 0x28' "$DEVICE:0x50" "$MOUNT"
}

case_a_kernel_drivers_address_is_left_alone() {
	start_module VK204-25 --foreign-driver

	refuses_to_start 'in use by a kernel driver' "$DEVICE" "$MOUNT"
	expect 0 sim count received
}

case_a_wrong_bus_is_named_with_a_cure() {
	start_module VK204-25 --smbus-only
	echo precious >file

	refuses_to_start 'only SMBus' "$DEVICE" "$MOUNT"
	refuses_to_start 'no such I2C bus.*modprobe i2c-dev' "i2c:$WORK/missing" "$MOUNT"
	refuses_to_start 'not an I2C bus' i2c:file "$MOUNT"
	reads file precious
}

case_an_adapter_without_empty_messages_works() {
	start_module VK204-25 --no-empty-messages
	start_daemon

	echo found >rows/1
	await found glass
}

case_the_adapter_may_come_and_go() {
	start_module VK204-25 --removable-adapter
	start_daemon

	unplug
	echo meanwhile >rows/1
	replug
	await meanwhile glass
}

run_cases "$@"
