#!/bin/sh
# What every transport owes its device: sole use, a cheap wait, and nothing leaked.
: "${CASE_SECONDS:=500}"
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

descriptors() {
	find "/proc/$DAEMON_PID/fd" -mindepth 1 | wc -l
}

cycle_cable() {
	for _ in $(seq "$1"); do
		unplug
		replug
	done
}

case_waiting_costs_no_cpu_and_one_line_each_way() {
	start VK204-25
	settle
	before=$(log_length)

	unplug
	echo meanwhile >rows/1
	ticks=$(cpu_ticks)
	sleep 3
	holds test $(($(cpu_ticks) - ticks)) -le $(($(getconf CLK_TCK) / 10))
	expect $((before + 1)) log_length

	replug
	await meanwhile glass
	expect $((before + 2)) log_length
}

# Under the sanitizers freed memory is held back, and the leak check at exit takes over.
case_fifty_unplugs_leak_nothing() {
	start VK204-25
	echo kept >rows/1
	settle
	cycle_cable 3
	settle
	open=$(descriptors) size=$(memory)

	cycle_cable 50
	await kept glass
	await "$open" descriptors
	grep -qa __asan_init "$BUILD/src/orbitalfs" ||
		holds test "$(memory)" -le $((size + 16))

	# The cable may have gone in the middle of a command.
	sim forget violations
}

case_a_second_daemon_is_refused_and_disturbs_nothing() {
	start VK204-25
	mkdir "$WORK/second"

	refuses_to_start 'in use.*stop' -o "statedir=$WORK/state2,rundir=$WORK/run2" "$DEVICE" \
		"$WORK/second"
	echo undisturbed >rows/1
	await undisturbed glass
	reads status online
}

case_a_killed_daemon_leaves_the_device_usable() {
	start VK204-25
	settle
	kill_daemon

	allow_log 'stale|left'
	start_daemon
	echo again >rows/1
	await again glass
}

case_what_is_pending_goes_out_before_the_device_is_closed() {
	start VK204-25
	lines "$(repeated a 20)" "$(repeated b 20)" "$(repeated c 20)" "$(repeated d 20)" >screen
	stop_daemon

	await "$(repeated d 20)" glass 4
}

case_an_absent_device_is_named_with_a_cure() {
	start_module VK204-25 --do unplug

	refuses_to_start '(no such port|is attached|nothing answers).*; check the' "$DEVICE" "$MOUNT"
}

case_a_forbidden_device_names_its_group() {
	needs_root 'give a node away'
	start_module VK204-25
	for node in "$WORK/port" "$TESTBED"/dev/i2c-* "$TESTBED"/dev/bus/usb/*/*; do
		[ ! -e "$node" ] || { chown 1:dialout "$node" && chmod u=rw,g=rw,o-rw "$node"; }
	done

	DAEMON_ENV="$DAEMON_ENV setpriv --clear-groups --bounding-set=-dac_override"
	refuses_to_start 'not in group dialout.*usermod -aG dialout' "$DEVICE" "$MOUNT"
}

list() (
	become_daemon --list
)

case_the_list_opens_nothing_and_its_device_mounts() {
	start_module VK204-25

	expect_match '^(/dev/ttyS977|usb:0403:fa04:LCD1|i2c:/dev/i2c-977) ' list
	holds test "$(list | wc -l)" = 1
	holds not grep -q opened "$WORK/module.log"
	expect 0 sim count received

	# umockdev cannot resolve the serial port's own name, only links to it.
	[ "$ORBITALFS_LINK" = serial ] || DEVICE=$(list | cut -d ' ' -f 1)
	start_daemon
	holds grep -q opened "$WORK/module.log"
}

run_cases "$@"
