#!/bin/sh
# Options, start-up failures, the background and the ways to end.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# Starts the daemon as users do, and names it in $detached.
start_detached() {
	(become_daemon "$DEVICE" "$MOUNT") >"$WORK/daemon.log" 2>&1 || fail "it did not start"
	find_detached
}

find_detached() {
	detached=$(pgrep -o -f "orbitalfs .*$MOUNT( |$)")
	echo "$detached" >>"$WORK/detached"
}

# The helper that raises inotify events can hold the mount for an instant.
unmount_with() {
	cd "$WORK"
	eventually "$@" "$MOUNT"
}

case_help_version_and_models_need_no_device() {
	expect_match 'DEVICE MOUNTPOINT' orbitalfs --help
	holds test "$(orbitalfs --help | wc -l)" -le 25
	holds test "$(orbitalfs --help | wc -L)" -le 80
	expect_match '[0-9]+\.[0-9]+' orbitalfs --version

	for model in $MODELS LK204-25 LCD0821; do
		expect_match "$model( |$)" orbitalfs --models
	done
}

case_bad_arguments_are_named() {
	start_module VK204-25
	for option in colour=red model=VK999 firmware=medium size=20 size=99x99 brightest=2 \
		baud=fast refresh=-1 fan_exit=256 wear_guard=sometimes umask=9 uid=x; do
		refuses_to_start "${option%=*}|${option#*=}" -o "$option" "$DEVICE" "$MOUNT"
	done

	holds not orbitalfs 2>usage
	expect_match 'usage|--help' cat usage
	holds not orbitalfs "$DEVICE" 2>/dev/null
	expect 0 sim count received
}

case_a_missing_port_or_mount_point_is_named() {
	start_module VK204-25
	echo precious >file

	refuses_to_start "$WORK/absent" "$WORK/absent" "$MOUNT"
	refuses_to_start "$WORK/file" "$WORK/file" "$MOUNT"
	reads file precious
	refuses_to_start "$WORK/nowhere" "$DEVICE" "$WORK/nowhere"
	holds not is_mounted
}

case_a_forbidden_port_names_the_group() {
	become_ordinary_user
	start_module VK204-25
	chmod 0 "$DEVICE"
	refuses_to_start 'group|permission' "$DEVICE" "$MOUNT"
}

case_a_silent_module_names_the_rate() {
	start_module VK204-25 --do 'power off'
	refuses_to_start 'answer.*19200' "$DEVICE" "$MOUNT"
	holds not is_mounted
}

case_a_second_daemon_is_refused_the_port() {
	start VK204-25
	mkdir "$WORK/second"

	refuses_to_start 'in use' -o "statedir=$WORK/s2,rundir=$WORK/r2" "$DEVICE" "$WORK/second"
	refuses_to_start 'in use' "$DEVICE" "$WORK/second"
	echo unharmed >rows/1
	await unharmed glass
	sim press A
	expect A next_key
}

case_the_files_work_as_soon_as_the_command_returns() {
	needs pgrep
	start_module VK204-25
	start_detached

	reads "$MOUNT/status" online
	echo detached >"$MOUNT/rows/1"
	await detached glass

	unmount_with fusermount3 -u
	eventually has_ended "$detached"
}

case_relative_paths_outlast_going_to_the_background() {
	needs pgrep
	start_module VK204-25
	expect '' orbitalfs -o statedir=state,rundir=run port "$MOUNT"
	find_detached

	unplug
	replug
	echo 'A up' >"$MOUNT/keypad/map"
	settle
	sim press A
	expect up next_key
	eventually test -s state/state

	unmount_with fusermount3 -u
	eventually has_ended "$detached"
}

case_state_and_keys_default_to_the_xdg_folders() {
	become_ordinary_user
	start_module VK204-25
	orbitalfs -f "$DEVICE" "$MOUNT" 2>daemon.log &
	DAEMON_PID=$!
	eventually is_serving

	echo 'A up' >"$MOUNT/keypad/map"
	expect_match "^$XDG_RUNTIME_DIR/orbitalfs/" readlink "$MOUNT/keys"
	await_match /state$ find "$HOME/.local/state/orbitalfs" -type f
}

for_each mount_and_fstab_start_it 'type fstab'
case_mount_and_fstab_start_it() {
	use_private_mounts
	needs pgrep mount.fuse3
	start_module VK204-25

	# mount gives its helpers a fixed PATH.
	mount -t tmpfs tmpfs /usr/local/sbin
	ln -s "$BUILD/src/orbitalfs" /usr/local/sbin/
	options="statedir=$WORK/state,rundir=$WORK/run"
	echo "$DEVICE $MOUNT fuse.orbitalfs defaults,noauto,nofail,noatime,_netdev,$options 0 0" >fstab

	if [ "$1" = type ]; then
		holds mount -t fuse.orbitalfs -o "$options" "$DEVICE" "$MOUNT"
	else
		holds mount --fstab fstab "$MOUNT"
	fi
	find_detached
	expect fuse.orbitalfs findmnt -n -o FSTYPE "$MOUNT"
	echo mounted >"$MOUNT/rows/1"
	await mounted glass

	unmount_with umount
	eventually has_ended "$detached"
}

for_each each_way_to_end_sends_what_is_pending 'umount fusermount3 INT TERM'
case_each_way_to_end_sends_what_is_pending() {
	[ "$1" != umount ] || needs_root 'use umount'
	start VK204-25
	echo 'next time' >startup
	lines last words on glass >screen
	echo on >gpo/1

	case $1 in
	umount) unmount_with umount ;;
	fusermount3) unmount_with fusermount3 -u ;;
	*) kill -s "$1" "$DAEMON_PID" ;;
	esac
	await_daemon_exit

	await 'last|words|on|glass' glass
	expect 255 sim outputs 1
	expect 'next time' eval 'sim startup | squeeze'
}

case_it_ends_cleanly_while_offline_with_readers_waiting() {
	start VK204-25
	listen "$WORK/events"
	cat keys &
	unplug
	echo pending >rows/1

	stop_daemon
	eventually has_ended "$LISTENER"
	eventually has_ended $!
}

run_cases "$@"
