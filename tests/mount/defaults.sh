#!/bin/sh
# Power-on values, and the care taken of permanent memory.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# After a power cycle with no daemon, the module is as its memory makes it.
power_cycle_alone() {
	stop_daemon
	expect 0 sim remembering
	sim power cycle
}

for_each defaults_leave_the_live_values_alone 'VK204-25 VFD2041'
case_defaults_leave_the_live_values_alone() {
	start "$1"
	echo 2 >brightness
	echo off >gpo/2
	reads defaults/brightness ''

	turns defaults/brightness 1 1
	turns defaults/gpo/2 on 1
	turns defaults/power off 0
	settle
	expect 2 sim brightness
	expect 0 sim outputs 2
	expect 1 sim setting display
	expect '2 0 1' joined cat brightness gpo/2 power

	power_cycle_alone
	expect 1 sim brightness
	expect 255 sim outputs 2
	expect 0 sim setting display

	start_daemon
	expect '1 1 0' joined cat defaults/brightness defaults/gpo/2 defaults/power
	expect '1 1' joined cat brightness gpo/2
}

case_fan_defaults_outlast_the_power() {
	start VK204-24-USB
	turns defaults/fans/1/pwm 90 90
	turns defaults/gpo/6 on 1
	turns defaults/pwm_frequency 76 76.3
	settle
	expect '0 0 0 0 0 0 0' sim outputs
	expect 6 sim setting frequency

	power_cycle_alone
	expect '90 0 0 0 0 255 0' sim outputs
	expect 8 sim setting frequency

	start_daemon
	expect '90 1 76.3' joined cat defaults/fans/1/pwm defaults/gpo/6 defaults/pwm_frequency
	expect '90 1 76.3' joined cat fans/1/pwm gpo/6 pwm_frequency
}

for_each keypad_and_cursor_defaults_outlast_the_power 'VK204-25 VK204-24-USB'
case_keypad_and_cursor_defaults_outlast_the_power() {
	start "$1"
	settle
	debounce=$(sim setting debounce)

	holds put defaults/keypad/debounce_ms 131
	holds put defaults/cursor 'block 1 1'
	[ "$1" = VK204-25 ] || holds put defaults/keypad/repeat updown
	settle
	expect "$debounce" sim setting debounce
	expect 0 sim setting repeat
	expect off sim cursor

	power_cycle_alone
	expect 20 sim setting debounce
	expect 1 sim setting block
	[ "$1" = VK204-25 ] || expect 2 sim setting repeat

	start_daemon
	reads defaults/keypad/debounce_ms 131
	expect_match ^block cat defaults/cursor
}

case_a_value_already_sent_is_not_written_again() {
	start VK204-25
	for _ in $(seq 60); do
		holds put defaults/brightness 1
		holds put startup hello
		holds put chars/bank1/0 "$GLYPH"
	done
	settle
	expect 3 sim count permanent
}

case_a_command_that_prints_nothing_wipes_no_setting() {
	start VK204-25
	echo 1 >brightness
	echo 2 >defaults/brightness
	echo kept >startup
	lines "$GLYPH" >chars/bank1/0

	for file in brightness defaults/brightness startup chars/bank1/0; do
		: >$file
	done
	settle
	expect '1 2 kept' eval 'cat brightness defaults/brightness startup | xargs'
	reads chars/bank1/0 "$GLYPH"
	expect 3 sim count permanent

	echo >startup
	settle
	expect '' eval 'sim startup | squeeze'
}

case_the_wear_guard_stops_the_51st_write_even_after_a_restart() {
	start VK204-25
	for count in $(seq 50); do
		holds put defaults/gpo/1 $((count % 2))
		holds sync defaults/gpo/1
	done

	refuses EDQUOT defaults/gpo/1 1
	expect_match wear_guard cat error
	turns defaults/gpo/2 1 1

	restart_daemon
	refuses EDQUOT defaults/gpo/1 1

	restart_daemon wear_guard=off
	turns defaults/gpo/1 1 1
	settle
	expect 52 sim count permanent
}

for_each an_hour_of_dashboard_writes_nothing_permanent "$MODELS"
case_an_hour_of_dashboard_writes_nothing_permanent() {
	start_module "$1"
	[ "$1" = VK202-25 ] || sim send fe9301 # another program left Remember on
	start_daemon refresh=1
	settle
	sim forget counters
	mkdir widgets/bar
	echo 'hbar row=2' >widgets/bar/layout

	for second in $(seq 3600); do
		echo "żółć $second" >rows/1
		echo $((second % 100)) >widgets/bar/value
		echo $((second % 4)) >brightness
		echo $((second % 2)) >gpo/1
	done
	settle
	expect_match ' 3600$' glass 1
	expect 0 sim count permanent
}

run_cases "$@"
