#!/bin/sh
# The events stream and the keypad.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

case_each_reader_gets_its_own_copy_from_when_it_opened() {
	start VK204-25
	listen "$WORK/early"
	sim press A
	await 'key A' cat "$WORK/early"

	listen "$WORK/late"
	sim press B
	await 'key A key B' joined cat "$WORK/early"
	await 'key B' cat "$WORK/late"
	expect 'A B' next_keys 2
}

case_a_reader_hears_nothing_from_before_it_opened() {
	start VK204-25
	mkdir pages/news

	for text in one '' two '' three ''; do
		echo "$text" >pages/news/rows/1
		expect quiet handle rn events pollin 100
	done
}

case_a_page_is_announced_however_briefly_it_shows() {
	start VK204-25 refresh=0
	mkdir pages/news
	listen "$WORK/events"
	settle

	echo text >pages/news/rows/1
	echo >pages/news/rows/1
	await 'page news page /' joined cat "$WORK/events"
}

case_sensors_pages_and_the_link_are_announced() {
	start_with_probe
	listen "$WORK/events"

	sim fan 1 1250
	sim probe "$PROBE" 22.5
	mkdir pages/news
	echo text >pages/news/rows/1
	for line in 'fans/1/rpm 1250' "onewire/$PROBE 22.5" 'page news'; do
		eventually grep -qxF "$line" "$WORK/events"
	done

	echo root >rows/1
	rmdir pages/news
	eventually grep -qxF 'page /' "$WORK/events"
	unplug
	eventually grep -qxF 'status offline' "$WORK/events"
}

case_poll_and_non_blocking_reads() {
	start VK204-25
	fails_with EAGAIN handle rn events read 99

	handle rn events pollin 200 pollin 30000 read 2 read 99 pollin 200 >"$WORK/out" &
	await quiet cat "$WORK/out"
	sim press A
	ends_with 0 $!
	expect 'quiet ready key A quiet' joined cat "$WORK/out"
}

case_ctrl_c_ends_a_waiting_reader() {
	start VK204-25
	{ env --default-signal=INT cat <&3 >"$WORK/out" & } 3<events
	sim press A
	await 'key A' cat "$WORK/out"

	kill -INT $!
	ends_with 130 $!
}

case_a_reader_that_falls_behind_is_told_how_much_it_lost() {
	start VK204-25 refresh=0
	echo "A $(repeated k 30)" >keypad/map
	exec 3<events

	sim type A 4000
	await 4000 sim count pressed
	settle
	cat <&3 >"$WORK/slow" 2>/dev/null &

	# shellcheck disable=SC2016 # for awk
	await 4000 awk '$1 == "key" { n++ } $1 == "lost" { n += $2 } END { print n }' "$WORK/slow"
	expect_match '^lost [1-9]' cat "$WORK/slow"
	holds not grep -vxE 'key k{30}|lost [0-9]+' "$WORK/slow"
}

case_the_newest_256_of_10000_unread_presses_wait() {
	start VK204-25 refresh=0
	cat keys >"$WORK/first" &
	sim press Y
	await Y cat "$WORK/first"
	kill -KILL $!
	ends_with 137 $!

	sim type ABCDEFGHIJKLMNOPQRST 500
	await 10001 sim count pressed
	await_match '^orbitalfs_.*(lost.*keys|keys.*lost).* 9744$' cat metrics

	newest=$(repeated ABCDEFGHIJKLMNOPQRST 13 | tail -c 256 | sed 's/./& /g; s/ $//')
	expect "$newest" next_keys 256
	no_key_waits
}

case_appending_to_the_map_keeps_its_lines() {
	start VK204-25
	echo 'A up' >keypad/map
	echo 'B down' >>keypad/map
	reads keypad/map "$(lines 'A up' 'B down')"
}

case_the_map_names_keys_and_is_remembered() {
	start VK204-25
	reads keypad/map ''
	turns keypad/map "$(lines 'A up' 'B zurück')" "$(lines 'A up' 'B zurück')"
	refuses EINVAL keypad/map 'nonsense'

	restart_daemon
	listen "$WORK/events"
	sim press ABC
	expect 'up zurück C' next_keys 3
	await 'key up key zurück key C' joined cat "$WORK/events"

	: >keypad/map
	await '' cat keypad/map
	sim press A
	expect A next_key
}

for_each debounce_and_repeat_reach_the_module "$KEYPAD_MODELS"
case_debounce_and_repeat_reach_the_module() {
	start "$1"
	reads keypad/repeat off
	echo 131 >keypad/debounce_ms
	await 20 sim setting debounce
	refuses ERANGE keypad/debounce_ms 5000

	turns keypad/repeat resend resend
	await 1 sim setting repeat
	turns keypad/repeat updown updown
	await 2 sim setting repeat
	turns keypad/repeat off off
	await 0 sim setting repeat
}

case_releases_go_to_events_but_not_to_keys() {
	start VK204-25 refresh=0
	echo updown >keypad/repeat
	settle
	listen "$WORK/events"

	sim hold D
	await 'key D' cat "$WORK/events"
	sim release D
	await 'key D release D' joined cat "$WORK/events"
	expect D next_key
	no_key_waits
}

case_clear_discards_unread_presses() {
	start VK204-25
	listen "$WORK/events"
	sim press ABC
	await_match 'key C' cat "$WORK/events"
	sim forget counters

	echo 1 >keypad/clear
	settle
	expect 1 sim count 0x45
	sim press D
	expect D next_key
}

case_the_glass_sleeps_and_a_key_or_alert_wakes_it() {
	start VK204-25 refresh=0
	reads sleep_after 0
	turns sleep_after 1 1
	await 0 sim setting display

	echo 'text does not wake it' >rows/1
	settle
	expect 0 sim setting display

	# Each waking is one "display on" and, a second later, one "display off".
	sim forget counters
	sim press A
	await 1 sim count 0x46
	expect 1 sim count 0x42
	expect A next_key

	echo wake >alert
	await 2 sim count 0x46
	expect 2 sim count 0x42
}

run_cases "$@"
