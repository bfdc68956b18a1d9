#!/bin/sh
# Installing, using and removing the Debian package.
# shellcheck source=tests/vm/installed.sh
. "$(dirname "$0")/installed.sh"

case_a_display_is_served_from_installation_to_removal() {
	start_module VK204-24-USB
	install_package
	await_service
	shows installed
	first=$(property MainPID)

	install_package
	await_service
	holds test "$(property MainPID)" != "$first"
	shows upgraded

	holds dpkg --purge orbitalfs
	holds is_unmounted
	expect inactive property ActiveState
	holds not test -e /var/lib/orbitalfs
}

case_an_ordinary_user_mounts_the_simulator() {
	start_afresh
	chown "$NOBODY" "$WORK" "$MOUNT" "$XDG_RUNTIME_DIR"

	as_user "$NOBODY" "$NOBODY" /usr/bin/orbitalfs-sim --control "$SIM_SOCKET" --mount "$MOUNT" &
	await online as_user "$NOBODY" "$NOBODY" cat "$MOUNT/status"
	echo mine | as_user "$NOBODY" "$NOBODY" tee "$MOUNT/rows/1"
	await mine glass

	eventually as_user "$NOBODY" "$NOBODY" fusermount3 -u "$MOUNT"
	ends_with 0 $!
}

case_mount_knows_the_type() {
	start_afresh
	export USB_ID=0403:6001
	FILES=$MOUNT
	start_module VK204-25

	holds mount -t fuse.orbitalfs -o model=vk204-25 /dev/ttyUSB0 "$MOUNT"
	shows mounted

	eventually umount "$MOUNT"
	eventually not pgrep -x orbitalfs
}

case_fstab_serves_mount_and_systemd() {
	start_afresh
	export USB_ID=0403:6001
	FILES=$MOUNT
	start_module VK204-25
	echo "/dev/ttyUSB0 $MOUNT fuse.orbitalfs nofail,allow_other,gid=100 0 0" >/etc/fstab
	systemctl daemon-reload

	holds mount --all
	holds mount --all
	expect 100 stat -c %g "$MOUNT/rows/1"
	shows 'by mount'
	eventually umount "$MOUNT"
	eventually not pgrep -x orbitalfs

	holds systemctl start "$MOUNT"
	shows 'by systemd'
	eventually systemctl stop "$MOUNT"
	holds is_unmounted

	: >/etc/fstab
}

run_cases "$@"
