#!/bin/sh
# The shipped unit and udev rule, under the real systemd and udev.
# shellcheck source=tests/vm/installed.sh
. "$(dirname "$0")/installed.sh"

plug_in() {
	start_afresh
	start_module VK204-24-USB "$@"
	await_service
}

# as_member COMMAND...: as somebody in the group of those who draw.
as_member() {
	as_user "$NOBODY" orbitalfs "$@"
}

port_property() {
	udevadm info --query property --value --property "$1" /dev/ttyUSB0
}

# configure NAME LINE...
configure() {
	UNIT=orbitalfs@$1 FILES=/run/orbitalfs/$1
	name=$1
	shift
	lines "$@" >"/etc/orbitalfs/$name.conf"
}

wire_up_serial() {
	start_afresh
	configure rack DEVICE=/dev/ttyS1 OPTIONS=model=VK204-25,refresh=5
	start_simulator VK204-25
	carry uart &
}

case_plugging_in_mounts_and_stopping_leaves_nothing() {
	plug_in --do "probe $PROBE 21.5"
	shows hello
	await 21.5 cat "$FILES/onewire/$PROBE"
	expect 1 port_property ID_MM_DEVICE_IGNORE

	stop_service
	expect '' ls /run/orbitalfs
	holds not pgrep -x orbitalfs
	holds not grep -E 'fusermount|[Ff]ailed|denied|not permitted' "$WORK/journal.log"
}

case_the_mount_outlasts_the_cable() {
	plug_in
	shows before
	first=$(property MainPID)

	sim unplug
	await offline cat "$FILES/status"
	echo meanwhile >"$FILES/rows/2"

	sim replug
	await 'before|meanwhile' glass
	expect "$first" property MainPID
	stop_service
}

case_a_crash_is_followed_by_a_restart() {
	plug_in
	echo 'A enter' >"$FILES/keypad/map"
	cd "$FILES"

	kill -KILL "$(property MainPID)"
	await 1 property NRestarts
	await_service

	shows again
	expect 'A enter' cat "$FILES/keypad/map"
	stop_service
}

# On the UART, where idle time costs nothing to emulate.
case_the_watchdog_spares_an_idle_daemon_and_replaces_a_stuck_one() {
	wire_up_serial
	holds systemctl start "$UNIT"
	sleep 45
	expect 0 property NRestarts

	kill -STOP "$(property MainPID)"
	sleep 25
	await 1 property NRestarts
	await_service

	shows again
	stop_service
}

case_the_group_draws_and_others_only_look() {
	plug_in

	echo member | holds as_member tee "$FILES/rows/1"
	await member glass
	sim press K
	expect K as_member timeout 30 head -n 1 "$FILES/keys"
	fails_with EACCES as_member tee "$FILES/startup"
	fails_with EACCES as_member tee /dev/ttyUSB0

	expect member as_user "$NOBODY" "$NOBODY" cat "$FILES/rows/1"
	fails_with EACCES as_user "$NOBODY" "$NOBODY" tee "$FILES/rows/1"
	fails_with EACCES as_user "$NOBODY" "$NOBODY" timeout 30 cat "$FILES/keys"
	stop_service
}

case_inotify_works_under_the_unit() {
	plug_in --do 'fan 1 1875'
	await 1875 cat "$FILES/fans/1/rpm"

	as_member inotifywait --event close_write "$FILES/fans/1/rpm" >"$WORK/seen" 2>&1 &
	await_match established cat "$WORK/seen"
	sim fan 1 0
	ends_with 0 $!
	stop_service
}

for_each no_privilege_remains 'port usb'
case_no_privilege_remains() {
	start_afresh
	[ "$1" = port ] || configure MO123 DEVICE=usb
	start_module VK204-24-USB
	await_service
	shows "by $1"

	threads=$(sed 's|.*|/proc/&/status|' "/sys/fs/cgroup$(property ControlGroup)/cgroup.threads")
	for thread in $threads; do
		expect_match "^Uid:(.$(id -u orbitalfs)){4}$" cat "$thread"
		expect_match '^CapPrm:.0+$' cat "$thread"
		expect_match '^Seccomp:.2$' cat "$thread"
	done
	holds test -n "$threads"
	stop_service
}

case_a_later_display_is_matched_and_named_by_its_socket() {
	start_afresh
	export USB_ID=1b3d:0158 USB_SERIAL='no+name'
	start_module VK204-25

	name=$(port_property ID_PATH_TAG)
	UNIT=orbitalfs@$name FILES=/run/orbitalfs/$name
	await_service
	shows nameless
	stop_service
}

# A plain FTDI cable, the maker's own plain cable, and one of its graphic displays.
for_each other_devices_are_left_alone '0403:6001 0403:fa00 1b3d:0128'
case_other_devices_are_left_alone() {
	start_afresh
	export USB_ID="$1"
	start_module VK204-25

	expect "${1#*:}" port_property ID_MODEL_ID
	expect '' port_property SYSTEMD_WANTS
	expect '' port_property ID_MM_DEVICE_IGNORE
	expect root:dialout stat -c %U:%G /dev/ttyUSB0
	expect 0 sim count received
}

case_a_serial_display_needs_only_its_settings() {
	wire_up_serial

	holds systemctl enable --now "$UNIT"
	shows serial
	stop_service
	holds systemctl disable "$UNIT"
}

case_an_i2c_display_needs_only_its_settings() {
	start_afresh
	configure bus DEVICE=i2c:/dev/i2c-0:0x28
	start_usb_module i2c VK204-25
	await i2c stat -c %G /dev/i2c-0

	holds systemctl start "$UNIT"
	shows i2c
	stop_service
}

run_cases "$@"
