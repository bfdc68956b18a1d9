# For the cases that use the package, rather than the programs in the build folder.
# shellcheck shell=sh disable=SC2034 # the topic files use these variables

# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

PATH=/usr/sbin:/usr/bin:$BUILD/tests/mount:$BUILD/src/sim
UNIT=orbitalfs@MO123
FILES=/run/orbitalfs/MO123

install_package() {
	holds dpkg --install "$SOURCE/orbitalfs.deb"
}

# Installs the package if need be, and undoes what earlier cases may have left.
start_afresh() {
	[ -e /usr/bin/orbitalfs ] || install_package

	systemctl stop fancontrol 'orbitalfs@*'
	rm -rf /etc/fancontrol /etc/systemd/system/fancontrol.service.d
	systemctl reset-failed
	rm -rf /etc/orbitalfs/* /var/lib/orbitalfs/* /run/orbitalfs
	journalctl --quiet --no-pager --follow --lines 0 >"$WORK/journal.log" &
}

# property NAME
property() {
	systemctl show --value --property "$1" "$UNIT"
}

await_service() {
	await active property ActiveState
	await online cat "$FILES/status"
}

# shows TEXT: written to the first row, it reaches the glass.
shows() {
	echo "$1" >"$FILES/rows/1"
	await "$1" glass 1
}

is_unmounted() {
	! grep -F fuse.orbitalfs /proc/self/mounts
}

stop_service() {
	holds systemctl stop "$UNIT"
	expect success property Result
	holds is_unmounted
}
