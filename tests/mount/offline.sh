#!/bin/sh
# What the mount does while the module is away.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

case_waiting_costs_no_cpu_and_one_line_each_way() {
	start VK204-25
	settle
	logged=$(log_length)

	unplug
	ticks=$(cpu_ticks)
	sleep 3
	holds test $(($(cpu_ticks) - ticks)) -le 5
	expect $((logged + 1)) log_length

	replug
	await $((logged + 2)) log_length
}

case_the_link_is_resolved_again_for_a_new_device() {
	start VK204-25
	old=$(readlink "$DEVICE")

	# An open descriptor keeps the old number taken.
	stop_daemon
	exec 3<"$old"
	start_daemon
	unplug
	echo moved >rows/1
	replug

	holds test "$(readlink "$DEVICE")" != "$old"
	await moved glass
}

case_sensors_and_permanent_writes_are_enodev() {
	start_with_probe
	reads fans/1/rpm 1875
	unplug

	fails_with ENODEV cat fans/1/rpm
	fails_with ENODEV cat "onewire/$PROBE"
	refuses ENODEV startup hello
	refuses ENODEV defaults/gpo/5 on
	refuses ENODEV chars/bank0/0 "$GLYPH"

	echo 77 >fans/2/pwm
	replug
	await 77 sim outputs 2
	await 1875 cat fans/1/rpm
	await 21.5 cat "onewire/$PROBE"
	expect 0 sim count permanent
}

case_a_module_without_power_goes_offline_and_returns() {
	allow_log offline
	start VK204-25 refresh=1
	listen "$WORK/events"
	echo back >rows/1
	settle

	sim power off
	await offline cat status
	sim power on
	await online cat status
	await back glass
	await 'status offline status online' joined grep ^status "$WORK/events"
	sim forget violations
}

case_a_lost_byte_heals_by_the_next_refresh() {
	start VK204-25 refresh=1
	settle

	sim lose in 1 6
	echo 'every letter here' >rows/2
	await '|every letter here' glass
	sim forget violations
}

has_sent_text() {
	[ "$(sim count text)" -ge "$1" ]
}

case_a_refresh_never_blanks_the_glass() {
	start VK204-25 refresh=1
	echo 'żółć' >rows/4
	settle
	sim forget counters

	eventually has_sent_text 160
	expect 0 sim count 0x58
}

case_firmware_that_was_not_assumed_gets_its_own_defaults() {
	allow_log offline
	start_module LCD2041 --firmware new
	sim unplug
	start_daemon model=LCD2041
	holds not test -e brightness

	replug
	settle
	reads brightness 255
	expect 255 sim brightness
}

case_firmware_that_was_not_assumed_gets_its_own_characters() {
	allow_log offline
	start_module VK204-25 --firmware old
	sim unplug
	start_daemon model=VK204-25
	echo '~' >rows/1

	replug
	settle
	expect_match '^0[0-7] ' sim codes 1
}

case_refresh_0_leaves_the_line_silent() {
	start VFD2041 refresh=0
	echo text >rows/1
	settle

	sim forget counters
	sleep 2
	expect 0 sim count received
}

case_a_waiting_fsync_fails_when_the_cable_is_pulled() {
	start VK204-25
	settle
	sim mute on
	echo hello >startup
	handle w rows/1 fsync 2>"$WORK/complaint" &

	unplug
	ends_with 1 $!
	expect_match 'fsync: (No such device|Input/output error)' cat "$WORK/complaint"
}

run_cases "$@"
