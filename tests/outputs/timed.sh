#!/bin/sh
# Timed values, fan_timeout and what is left at exit. timing.c has the bounds.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

case_the_shortest_pulse_reaches_the_pin() {
	start VK204-25 refresh=0
	holds put gpo/3 'on for 0.001'

	await 1 sim count 0x56
	expect 1 sim count 0x57
	expect 0 sim outputs 3
	reads gpo/3 0
}

case_every_output_file_takes_a_timed_value() {
	start VK204-24-USB refresh=0
	turns gpo/5 '1 for 600' 1
	turns fans/1/pwm '50 % FOR 1e3 Then 10%' 128
	await '128 0 0 0 255 0 0' sim outputs

	holds put gpo/5 'on for 0,05'
	holds put gpo/6 ' off	for  .05 then on '
	holds put fans/1/pwm '50% for 0.05 then 10%'
	holds put fans/2/pwm '0 for 0.05'
	printf '1 for 0.05 then 33' >hwmon/pwm3
	await '26 255 33 0 0 255 0' sim outputs
	expect '0 1 26 255 33' joined cat gpo/5 gpo/6 fans/1/pwm fans/2/pwm hwmon/pwm3
}

case_a_timed_value_may_be_split_over_writes() {
	start VK204-25
	for text in 'on f|or 600' 'on for| 600' 'on for 0|600' 'on for 0.|5e3'; do
		echo off >gpo/1
		holds handle wt gpo/1 write "${text%|*}" write "${text#*|}$NEWLINE" close
		reads gpo/1 1
	done
	holds handle wt gpo/1 write 'off for 0.01 th' write 'en o' write "n$NEWLINE" close
	await 255 sim outputs 1
}

case_a_bad_duration_is_refused_and_leaves_the_deadline() {
	start VK204-24-USB
	echo 'on for 600' >gpo/5

	for text in 'off for' 'off for soon' 'off for 5s' 'off for 5 min' 'off for 5 then' \
		'off for 5 then 2' 'off for 5 then on for 5' 'maybe for 5' 'off for nan'; do
		refuses EINVAL gpo/5 "$text"
		expect_match 'for example.*on for 2.5' cat error
	done
	for text in 'off for 0' 'off for -1' 'off for 1e9'; do
		refuses ERANGE gpo/5 "$text"
		expect_match 'for example.*on for 2.5' cat error
	done
	refuses EINVAL gpo/5 'for 5'
	refuses ERANGE fans/1/pwm '10 for 5 then 256'
	expect_match '128 for 30' cat error
	refuses EINVAL defaults/gpo/5 'on for 5'

	await 255 sim outputs 5
	stop_daemon
	await 0 sim outputs 5
}

case_a_deadline_is_on_the_clock_that_counts_suspend() {
	start VK204-25
	echo 'on for 600' >gpo/1
	settle
	timer=$(grep -sl '^it_value: (5[0-9][0-9],' "/proc/$DAEMON_PID"/fdinfo/*) || true
	expect_match '^clockid: 7$' cat "$timer" # CLOCK_BOOTTIME
}

case_fan_timeout_guards_duties_and_not_switches() {
	start VK204-24-USB fan_timeout=0.2,fan_exit=200
	echo off >gpo/3
	echo '0 for 600' >fans/4/pwm
	echo 0 >fans/1/pwm
	echo 10 >hwmon/pwm2

	await '200 200 0 0 0 0 0' sim outputs
	reads hwmon/pwm1 200
}

case_exit_sets_second_values() {
	start VK204-24-USB fan_timeout=600
	echo 'on for 600' >gpo/5
	echo 'off for 600 then on' >gpo/6
	echo on >gpo/7
	echo 0 >fans/1/pwm
	echo '10 for 600 then 20' >fans/2/pwm
	await '0 10 0 0 255 0 255' sim outputs

	stop_daemon
	await '255 20 0 0 0 255 255' sim outputs
}

case_goodbye_replaces_everything_at_exit_and_is_kept() {
	start VK204-25
	lines 'Gute Nacht, Zoë' '' 'Safe to unplug' >goodbye
	mkdir -p pages/top/widgets/bar widgets/bar
	echo hbar >widgets/bar/layout
	echo 100 >widgets/bar/value
	echo 9 >pages/top/priority
	echo top >pages/top/rows/2
	echo 'block 1 1' >cursor
	echo alert >alert
	await alert glass

	stop_daemon
	await_match '^Gute Nacht, Zo.\|\|Safe to unplug$' glass
	expect 0 sim setting block
	expect 0 sim count permanent

	start_daemon
	expect 'Gute Nacht, Zoë||Safe to unplug' squeeze <goodbye
	echo last >rows/1
	turns goodbye '' ''
	stop_daemon
	await last glass
	expect 1 sim setting display
}

case_exit_dark_switches_off_until_the_next_start() {
	start VK204-25 exit=dark,resume=outputs
	stop_daemon
	await 0 sim setting display

	start_daemon resume=outputs
	await 1 sim setting display
}

case_bad_options_are_named() {
	start_module VK204-25
	for option in fan_timeout=-1 fan_timeout=5s resume=some exit=off; do
		refuses_to_start "${option%=*}.*it takes" -o "$option" "$DEVICE" "$MOUNT"
	done
}

run_cases "$@"
