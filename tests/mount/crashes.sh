#!/bin/sh
# SIGKILL, and a state folder that is full, read-only or damaged.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

has_received() {
	[ "$(sim count received)" -ge "$1" ]
}

# The daemon works as ever, apart from remembering.
works_with_a_warning() {
	allow_log 'warning: .*state'
	holds put keypad/map 'A new'
	holds put defaults/brightness 1
	settle
	sim press A
	expect new next_key
	await_match 'warning: .*state' cat "$WORK/daemon.log"
}

# Leaves a state file that names key A "old", and a copy of it in $WORK/saved.
leave_some_state() {
	start VK204-25
	echo 'A old' >keypad/map
	lines "$GLYPH" >chars/bank1/1
	stop_daemon
	cp state/state saved
}

for_each a_stale_mount_is_cleared_while_a_shell_sits_in_it 'root user'
case_a_stale_mount_is_cleared_while_a_shell_sits_in_it() {
	become "$1"
	allow_log 'stale|dead'
	start VK204-25
	settle
	sleep 600 &

	kill_daemon
	holds not is_serving
	start_daemon
	echo reborn >rows/1
	await reborn glass
	expect 1 grep -cF " $MOUNT " /proc/self/mounts
}

case_a_live_mount_is_never_displaced() {
	start VK204-25
	orbitalfs-sim --quiet --link "$WORK/other" --model VFD2041 >/dev/null &
	eventually test -e "$WORK/other"

	refuses_to_start 'already|in use' -o "statedir=$WORK/s2,rundir=$WORK/r2" "$WORK/other" "$MOUNT"
	reads "$MOUNT/info/model" VK204-25
}

for_each an_interrupted_startup_screen_is_completed '3 30'
case_an_interrupted_startup_screen_is_completed() {
	allow_log 'stale|dead|interrupted'
	picture=$(for row in a b c d; do repeated $row 20 && echo; done)
	start VK204-25 refresh=0
	settle
	sim forget counters

	lines "$picture" >startup
	eventually has_received "$1"
	kill_daemon

	start_daemon
	echo 'in step' >rows/1
	settle
	expect "$picture" sim startup
	expect 'in step' glass
	reads startup "$picture"
	no_key_waits
}

case_no_moment_of_death_damages_the_state_or_the_module() {
	allow_log 'stale|dead|interrupted'
	leave_some_state
	keycodes=$(sim stored keycodes)

	for delay in 0 0.005 0.02 0.05 0.1 0.3; do
		launch_daemon
		sleep $delay
		kill_daemon

		start_daemon
		expect_match '^A old' cat keypad/map
		reads chars/bank1/1 "$GLYPH"
		while echo "A old$(date +%N)" >keypad/map; do date +%N >rows/1; done 2>/dev/null &
		echo $((${#delay} % 2)) >defaults/gpo/1
		sleep $delay
		kill_daemon
	done

	start_daemon
	echo survived >rows/1
	settle
	expect survived glass
	expect "$keycodes" sim stored keycodes
	expect 0 sim remembering
	expect "$(cat defaults/gpo/1)" eval 'sim stored gpo1 | sed s/255/1/'

	# A new daemon cannot know how recently the last one wrote or what it left half sent.
	sim forget violations
}

case_a_full_disk_destroys_nothing() {
	use_private_mounts
	mkdir state
	mount -t tmpfs -o size=64k,mode=700 tmpfs state
	leave_some_state
	cat /dev/zero >state/ballast 2>/dev/null || true

	start_daemon
	works_with_a_warning
	holds cmp "$WORK/saved" "$WORK/state/state"

	rm "$WORK/state/ballast"
	echo 'A saved' >keypad/map
	restart_daemon
	reads keypad/map 'A saved'
	reads defaults/brightness 1
}

case_a_read_only_disk_destroys_nothing() {
	use_private_mounts
	leave_some_state
	mount --bind -o ro state state

	start_daemon
	reads keypad/map 'A old'
	works_with_a_warning
	stop_daemon
	holds cmp saved state/state
}

for_each a_damaged_state_file_is_reported_and_kept 'binary line'
case_a_damaged_state_file_is_reported_and_kept() {
	leave_some_state
	case $1 in
	binary) head -c 3000 "$BUILD/src/orbitalfs" >state/state ;;
	line) printf '\377 what is this\n' >>state/state ;;
	esac
	cp state/state damaged

	start_daemon
	expect 1 sim count permanent
	[ "$1" = binary ] || reads chars/bank1/1 "$GLYPH"
	works_with_a_warning
	stop_daemon
	expect_match . find state -type f -exec cmp -s damaged {} ';' -print
}

run_cases "$@"
