#!/bin/sh
# Real ports, through libserialport.
ORBITALFS_LINK=serial
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

case_the_port_is_opened_by_libserialport() {
	start_module VK204-25
	DAEMON_ENV="$DAEMON_ENV LIBSERIALPORT_DEBUG=1"
	allow_log '^sp: '
	start_daemon

	expect_match 'sp_open returning SP_OK' cat "$WORK/daemon.log"
	expect_match 'sp_set_flowcontrol returning SP_OK' cat "$WORK/daemon.log"
}

# Without the privilege that lets root past an exclusive port.
open_port() {
	if is_root; then set -- setpriv --bounding-set=-sys_admin; fi
	"$@" dd "if=$DEVICE" iflag=noctty,nonblock count=0 status=none
}

case_other_programs_are_kept_out_until_the_daemon_ends() {
	start VK204-25
	expect_match busy open_port

	stop_daemon
	holds open_port
}

case_a_port_that_another_program_has_locked_is_left_alone() {
	start_module VK204-25
	exec 8<"$DEVICE"
	flock 8

	refuses_to_start 'in use' "$DEVICE" "$MOUNT"
	expect 0 sim count received
}

port_flags() {
	descriptor=$(find "/proc/$DAEMON_PID/fd" -lname "$(readlink "$DEVICE")" -printf %f)
	awk '/^flags:/ { print $2 }' "/proc/$DAEMON_PID/fdinfo/$descriptor"
}

case_the_port_is_held_once_and_closed_on_exec() {
	start VK204-25

	holds test $(($(port_flags) & 02000000)) != 0
}

case_low_latency_is_not_asked_for_without_keys() {
	start VFD2041
	stop_daemon

	holds not grep 'low latency' "$WORK/module.log"
}

case_low_latency_is_asked_for_and_undone() {
	start VK204-25
	stop_daemon

	expect 'on off' joined sed -n 's/.*low latency //p' "$WORK/module.log"
}

case_a_tty_without_modem_lines_opens() {
	start_module VK204-25 --no-modem-lines
	start_daemon

	echo 'two wires' >rows/1
	await 'two wires' glass
}

case_a_rate_that_the_uart_cannot_make_is_refused_first() {
	start_module VK204-25 --uart-16550
	refuses_to_start 'cannot run at 76800' -o baud=76800 "$DEVICE" "$MOUNT"
	start_daemon

	refuses EINVAL config/baud 76800
	expect_match 'cannot run at 76800' cat error
	expect 0 sim count permanent
	echo unharmed >rows/1
	await unharmed glass
}

case_what_is_no_port_is_refused_and_left_untouched() {
	echo precious >file
	mkfifo fifo

	for path in file fifo "$WORK" /dev/null; do
		refuses_to_start 'not a serial port.*--list' "$path" "$MOUNT"
	done
	reads file precious
}

case_the_list_prefers_a_lasting_name() {
	start_module VK204-25
	mkdir -p "$TESTBED/dev/serial/by-id"
	ln -s ../../ttyS977 "$TESTBED/dev/serial/by-id/display"

	(become_daemon --list) >list
	expect /dev/serial/by-id/display cut -d ' ' -f 1 list
}

run_cases "$@"
