#!/bin/sh
# The last commit, cloned and installed as a user would, works with neither checkout nor build.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

case_an_install_from_a_clone_mounts_the_simulator() {
	git clone --quiet "file://$SOURCE" clone
	meson setup --prefix "$WORK/prefix" -Dtests=disabled -Dman=enabled clone/build clone
	meson install -C clone/build --destdir "$WORK/stage"
	holds not test -e prefix

	mv "stage$WORK/prefix" prefix
	expect '' find stage ! -type d
	rm -rf clone

	for file in share/man/man1/orbitalfs.1 share/man/man1/orbitalfs-sim.1 \
		share/man/man7/orbitalfs.7 share/bash-completion/completions/orbitalfs-sim \
		share/doc/orbitalfs/examples/display.conf lib/udev/rules.d/70-orbitalfs.rules \
		lib/sysusers.d/orbitalfs.conf lib/systemd/system/orbitalfs-lcdd@.socket; do
		holds test -s "prefix/$file"
	done
	for program in ask lcdd status; do
		holds "prefix/bin/orbitalfs-$program" --help
		holds test -s "prefix/share/man/man1/orbitalfs-$program.1"
		holds test -s "prefix/share/bash-completion/completions/orbitalfs-$program"
	done
	sed -n 's/^ExecStart=\([^ ]*\).*/\1/p' prefix/lib/systemd/system/*.service >started
	while read -r program; do
		holds test -x "$program"
	done <started
	holds grep "^ExecStart=$WORK/prefix/bin/orbitalfs " prefix/lib/systemd/system/orbitalfs@.service

	PATH=$WORK/prefix/bin:/usr/bin:/bin
	orbitalfs-sim --control "$SIM_SOCKET" --mount "$MOUNT" &
	eventually is_serving
	expect "$WORK/prefix/bin/orbitalfs" readlink "/proc/$(pgrep -P $!)/exe"

	echo installed >"$MOUNT/rows/1"
	await installed glass
	eventually fusermount3 -u "$MOUNT"
	ends_with 0 $!
}

case_the_package_has_the_version_of_the_program() {
	version=$(dpkg-parsechangelog --file "$SOURCE/debian/changelog" --show-field Version)
	expect "orbitalfs $version" orbitalfs --version
}

run_cases "$@"
