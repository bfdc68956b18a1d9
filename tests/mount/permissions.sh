#!/bin/sh
# What other users can do, tried as real unprivileged users.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

GROUP=61000

member() {
	as_user 61001 $GROUP "$@"
}

stranger() {
	as_user 61002 61002 "$@"
}

# The build folder may be closed to those two, so they get a copy of the tool.
start_shared() {
	needs_root 'become other users'
	cp "$BUILD/tests/mount/handle" "$WORK/handle"
	chmod 755 "$WORK/handle"
	start VK204-25 "$@"
}

case_a_mount_is_private_by_default() {
	start_shared
	fails_with EACCES stranger ls "$MOUNT"
	fails_with EACCES stranger cat "$MOUNT/status"
	fails_with EACCES stranger "$WORK/handle" rn "$WORK/run/keys"
	fails_with EACCES stranger cat "$WORK/state/state"
	expect '700 600 400 200' joined stat -c %a . rows/1 status log
}

case_the_group_draws_and_reads_keys() {
	start_shared allow_other,gid=$GROUP
	holds member sh -ec 'mkdir pages/mine; echo theirs >pages/mine/rows/1; echo on >gpo/1'
	await theirs glass
	await 255 sim outputs 1

	sim press A
	expect A member head -n 1 keys
	holds member "$WORK/handle" r events
}

case_only_the_owner_writes_permanent_memory() {
	start_shared allow_other,gid=$GROUP,umask=0
	for file in raw startup $(find chars/bank? defaults config -type f); do
		fails_with EACCES member "$WORK/handle" w "$file"
	done
	fails_with EPERM member chmod 666 startup
	fails_with EACCES member truncate -s 0 startup
	settle
	expect 0 sim count permanent
}

case_others_can_look_but_not_draw_or_read_keys() {
	start_shared allow_other,gid=$GROUP
	expect online stranger cat status

	fails_with EACCES stranger "$WORK/handle" w rows/1
	fails_with EACCES stranger mkdir pages/theirs
	fails_with EACCES stranger "$WORK/handle" rn keys
	fails_with EACCES stranger "$WORK/handle" wn keys
	fails_with EACCES stranger "$WORK/handle" rn events
}

case_no_umask_makes_keys_world_readable() {
	start_shared allow_other,umask=0
	holds stranger "$WORK/handle" w rows/1 write anyone
	fails_with EACCES stranger "$WORK/handle" rn keys
	fails_with EACCES stranger "$WORK/handle" rn events
}

case_uid_gives_the_files_away() {
	start_shared allow_other,uid=61002,umask=077
	holds stranger "$WORK/handle" w defaults/brightness write 1 close
	fails_with EACCES member cat status

	sim press A
	expect A stranger head -n 1 keys
}

for_each a_planted_link_is_not_followed 'state/state run/keys'
case_a_planted_link_is_not_followed() {
	allow_log warning
	mkdir -m 700 state run
	echo precious >victim
	before=$(stat -c '%a %u %g %y' victim)
	ln -s "$WORK/victim" "$1"
	[ "$1" != state/state ] || for suffix in .new .tmp '~'; do ln -s "$WORK/victim" "$1$suffix"; done

	start VK204-25
	echo 'A up' >keypad/map
	sim press A
	expect up next_key
	stop_daemon

	reads victim precious
	expect "$before" stat -c '%a %u %g %y' victim
}

for_each a_folder_that_another_user_controls_is_not_used \
	'state,link state,folder run,link run,folder'
case_a_folder_that_another_user_controls_is_not_used() {
	needs_root 'become other users'
	allow_log warning
	mkdir -m 1777 shared
	mkdir -m 700 victim
	case ${1#*,} in
	link) stranger ln -s "$WORK/victim" shared/planted ;;
	folder) stranger mkdir shared/planted ;;
	esac
	start_module VK204-25

	# Refusing to start and doing without the folder are both safe.
	launch_daemon "${1%,*}dir=$WORK/shared/planted"
	eventually has_started
	if is_serving; then
		echo 'A up' >"$MOUNT/keypad/map"
		expect '' ls -A shared/planted/
		stop_daemon
	else
		ends_with 1 "$DAEMON_PID"
		DAEMON_PID=
	fi

	allow_log planted
	expect_match planted cat daemon.log
	expect '' ls -A shared/planted/
}

run_cases "$@"
