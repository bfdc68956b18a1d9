# Makes the guest from this machine's own apt sources. Sourced after scripts/common.sh.
# shellcheck shell=bash disable=SC2154 # $root and $scratch are the caller's

guest_packages=(
	systemd systemd-sysv udev kmod i2c-tools procps socat inotify-tools libumockdev0 fancontrol
	iproute2
)
guest_modules=(
	loop squashfs overlay virtio_pci virtio_console autofs4 fuse
	xhci-pci vhci-hcd ftdi_sio i2c-dev i2c-tiny-usb
)

kernel_package() {
	dependencies_of linux-image-amd64 | grep -m 1 '^linux-image-'
}

apt_sources() {
	# shellcheck disable=SC2016 # apt's own placeholders
	apt-get indextargets --format 'deb $(REPO_URI) $(RELEASE) main' \
		'Origin: Debian' 'Component: main' 'Identifier: Packages' | sort -u
}

# make_root FOLDER PACKAGE...
make_root() {
	local folder=$1 release

	shift
	release=$(sed -n 's/^VERSION_CODENAME=//p' /etc/os-release)

	apt_sources | TMPDIR=$scratch mmdebstrap --quiet --variant=apt --include="$*" \
		--aptopt='Acquire::Retries "3"' "$release" - - |
		tar2sqfs --quiet --force --no-xattr --compressor lz4 "$folder/root.squashfs"
}

# make_kernel FOLDER: the kernel, and its modules numbered in the order of loading.
make_kernel() {
	local unpacked=$scratch/kernel version module number=100

	unpack_package "$(kernel_package)" "$unpacked"
	[[ -d $unpacked/lib ]] || ln -s usr/lib "$unpacked/lib"
	version=$(ls "$unpacked/lib/modules")
	cp "$unpacked/boot/vmlinuz-$version" "$1/vmlinuz"
	depmod --basedir "$unpacked" "$version"

	mkdir "$1/modules"
	modprobe --config /dev/null --dirname "$unpacked" --set-version "$version" \
		--show-depends --all "${guest_modules[@]}" |
		awk '$1 == "insmod" && !seen[$2]++ { print $2 }' | while read -r module; do
		cp "$module" "$1/modules/$((number++))-${module##*/}"
	done

	rm -rf "$unpacked"
}

# make_base FOLDER DEB: all that does not change with the project, kept for the next run.
make_base() {
	local base=$1 packages recipe

	read -r -a packages < <(dpkg-deb --field "$2" Depends | sed 's/([^)]*)//g; s/|[^,]*//g; s/,//g')
	packages+=("${guest_packages[@]}")

	# A program built here may need the libraries of this very point release.
	recipe="${packages[*]} ${guest_modules[*]} $(</etc/debian_version)"
	[[ -e $base/recipe && $(<"$base/recipe") == "$recipe" ]] && return

	say "making the guest in ${base#"$root"/}"
	update_package_lists
	rm -rf "$base"
	mkdir -p "$base"

	make_root "$base" "${packages[@]}"
	make_kernel "$base"
	unpack_package busybox-static "$scratch/busybox"
	cp "$(find "$scratch/busybox" -type f -path '*bin/busybox')" "$base/busybox"

	printf '%s\n' "$recipe" >"$base/recipe"
}

# make_initramfs BASE FILES: prints an archive of the base, with FILES to be laid over its root.
make_initramfs() {
	local tree=$scratch/initramfs

	mkdir "$tree"
	cp -r "$1"/{busybox,modules,root.squashfs} "$root/tests/vm/init" "$tree"
	cp -r "$2" "$tree/files"

	(cd "$tree" && find . | ./busybox cpio -o -H newc -R 0:0 2>/dev/null)
	rm -rf "$tree"
}
