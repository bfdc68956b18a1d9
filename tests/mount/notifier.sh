#!/bin/sh
# The process that raises inotify events harms nobody else.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

notifier() {
	pgrep -P "$DAEMON_PID"
}

case_it_leaves_another_filesystem_at_the_mountpoint_alone() {
	needs pgrep inotifywait
	start_with_probe
	first=$DAEMON_PID notifier=$(notifier)
	exec 3>rows/1
	cd "$WORK"
	fusermount3 -uz "$MOUNT"

	# A second display is the other filesystem. Nothing in it changes by itself.
	orbitalfs-sim --quiet --control other.sock --link other.tty 3>&- &
	eventually test -e other.tty
	orbitalfs -f -o "statedir=$WORK/other-state,rundir=$WORK/other-run" "$WORK/other.tty" "$MOUNT" \
		2>/dev/null 3>&- &
	second=$!
	eventually is_serving
	inotifywait -m -e modify,close_write "$MOUNT/visible" "$MOUNT/status" >seen 2>watching 3>&- &
	await_match established cat watching

	echo change >&3
	await change glass
	eventually has_ended "$notifier"
	expect '' cat seen

	exec 3>&-
	ends_with 0 "$first"
	holds is_serving
	DAEMON_PID=$second
}

case_it_never_costs_the_owner_a_write() {
	needs_root 'become other users'
	start VK204-24-USB allow_other,uid=61002

	# shellcheck disable=SC2016 # for the inner shell
	holds as_user 61002 61002 sh -ec 'for duty in $(seq 200) $(seq 200) $(seq 200); do
		echo $duty >hwmon/pwm1
		[ -O hwmon/pwm1 ]
	done'
}

case_it_keeps_neither_the_directory_nor_the_session_of_its_starter() {
	needs pgrep ps
	start_module VK204-25
	(become_daemon "$DEVICE" "$MOUNT")
	daemon=$(pgrep -of "statedir=$WORK/state")
	echo "$daemon" >detached
	notifier=$(pgrep -P "$daemon")

	await / readlink "/proc/$notifier/cwd"
	holds test "$(ps -o sid= -p "$notifier")" != "$(ps -o sid= -p $$)"
	kill "$daemon"
	eventually has_ended "$daemon"
}

run_cases "$@"
