#!/bin/sh
# Waiting for a change instead of polling: inotify, POLLPRI, sizes and times.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# watch PATH...: logs "path EVENT" lines to $WORK/seen, from outside the mount.
watch() {
	needs inotifywait
	realpath -s "$@" | env -C / inotifywait -m -r --fromfile - --format '%w%f %e' \
		-e modify,close_write,create,delete >>"$WORK/seen" 2>"$WORK/watching" &
	await_match established cat "$WORK/watching"
}

# seen PATTERN: the events whose path matches, as one line.
seen() {
	grep -E "^$MOUNT/($1) " "$WORK/seen" | cut -d ' ' -f 2 | cut -d , -f 1 | paste -s -d ' '
}

helper() {
	pgrep -P "$DAEMON_PID"
}

# Watches the whole mount, once the first readings are in and their own events have passed.
start_steady() {
	start_with_probe
	reads fans/1/rpm 1875
	cat fans/*/rpm >/dev/null
	watch .

	for round in 1 2; do
		echo $round >rows/1
		await_match CLOSE_WRITE seen visible
		: >"$WORK/seen"
	done
}

for_each each_change_is_reported_once_and_nothing_else 'root user'
case_each_change_is_reported_once_and_nothing_else() {
	become "$1"
	start_steady

	sim probe "$PROBE" 23
	sim fan 1 1250
	await 1250 cat fans/1/rpm
	await 23 cat "onewire/$PROBE"

	# Long enough for each sensor to be read again, unchanged.
	sleep 3
	for file in "onewire/$PROBE" hwmon/temp1_input fans/1/rpm hwmon/fan1_input; do
		await 'MODIFY CLOSE_WRITE' seen "$file"
	done
	expect '' seen 'fans/[234].*|status|visible|hwmon/temp1_label'
}

for_each probes_coming_and_going_are_created_and_deleted 'root user'
case_probes_coming_and_going_are_created_and_deleted() {
	become "$1"
	start_with_probe
	watch onewire

	sim probe "$OTHER_PROBE" 5
	echo 1 >onewire_bus/rescan
	await_match '^CREATE' seen "onewire/$OTHER_PROBE"
	await 5 cat "onewire/$OTHER_PROBE"

	sim probe "$OTHER_PROBE" remove
	eventually eval "echo 1 >onewire_bus/rescan; matches DELETE seen onewire/$OTHER_PROBE"
	expect "$PROBE" ls onewire
}

case_a_watch_on_the_file_itself_works_without_a_first_read() {
	start_module VK204-24-USB --do 'fan 1 1875'
	start_daemon
	watch fans/1/rpm status visible keys

	sim fan 1 1250
	await_match 'MODIFY CLOSE_WRITE' seen fans/1/rpm
	echo text >rows/1
	await_match 'MODIFY CLOSE_WRITE' seen visible
	sim press A
	await_match MODIFY seen keys
	unplug
	await 'MODIFY CLOSE_WRITE' seen status
}

case_pollpri_fires_once_for_each_change() {
	start_with_probe
	handle r "onewire/$PROBE" reread pollpri 1500 pollpri 30000 reread pollpri 1500 >"$WORK/out" &
	await '21.5 quiet' joined cat "$WORK/out"

	sim probe "$PROBE" -3.25
	ends_with 0 $!
	expect '21.5 quiet ready -3.25 quiet' joined cat "$WORK/out"
}

case_a_watch_on_hwmon_alone_starts_the_fan_readings() {
	start_with_probe
	watch hwmon/fan1_input

	sim fan 1 1250
	await_match 'MODIFY CLOSE_WRITE' seen hwmon/fan1_input
}

case_a_value_read_in_parts_is_never_torn() {
	start VK204-25
	echo aaaaaa >rows/1
	handle r rows/1 read 3 pause "$WORK/go" read 99 reread >"$WORK/out" &
	await aaapaused cat "$WORK/out"

	echo bb >rows/1
	touch "$WORK/go"
	ends_with 0 $!
	expect 'aaapaused aaa bb' joined cat "$WORK/out"
}

case_sizes_and_times_are_honest() {
	start_steady
	echo 'twelve bytes' >rows/1
	settle
	for file in rows/1 rows/2 screen visible status brightness gpo/5 fans/1/rpm "onewire/$PROBE"; do
		# shellcheck disable=SC2002 # wc would trust the size
		expect "$(cat "$file" | wc -c)" stat -c %s "$file"
	done

	before=$(stat -c %y "onewire/$PROBE")
	sleep 2
	expect "$before" stat -c %y "onewire/$PROBE"

	touch "$WORK/marker"
	sim probe "$PROBE" -10.125
	await 8 stat -c %s "onewire/$PROBE"
	expect "onewire/$PROBE" find "onewire/$PROBE" status -newer "$WORK/marker"
}

case_a_watched_but_idle_mount_unmounts_plainly() {
	needs_root 'use umount'
	needs pgrep
	start_steady
	helper=$(helper)
	cd "$WORK"

	# Idle begins when the helper has finished with the last change, and holds only its socket.
	await 0 ls "/proc/$helper/fd"
	holds umount "$MOUNT"
	await_daemon_exit
	eventually has_ended "$helper"
}

case_killing_the_helper_leaves_the_mount_serving() {
	needs pgrep
	allow_log 'helper|inotify'
	start_with_probe
	kill -KILL "$(helper)"

	sim probe "$PROBE" 30
	await 30 cat "onewire/$PROBE"
	echo serving >rows/1
	await serving glass
}

case_a_stopped_helper_never_holds_up_the_daemon() {
	needs pgrep
	start VK204-25
	helper=$(helper)
	kill -STOP "$helper"

	for count in $(seq 3000); do
		echo "$count" >rows/1
	done
	await 3000 glass
	stop_daemon
	eventually has_ended "$helper"
}

case_killing_the_daemon_at_any_moment_leaves_no_stuck_process() {
	needs pgrep
	start_module VK204-25

	for delay in 0 0.01 0.03 0.07 0.15; do
		start_daemon
		helper=$(helper)
		listen "$WORK/events"
		while date +%N >rows/1; do :; done 2>/dev/null &

		sleep $delay
		kill_daemon
		for process in "$helper" "$LISTENER" $!; do
			eventually has_ended "$process"
		done
	done
	sim forget violations
}

run_cases "$@"
