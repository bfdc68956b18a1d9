# Sourced by the scripts in this folder: fetches what they need from Debian, and builds.
# shellcheck shell=bash

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)
tools=$root/build/tools

# Ordinary users lack the sbin folders, where Debian keeps some of the programs we run.
PATH=$PATH:/usr/sbin:/sbin:$tools/usr/bin:$tools/usr/sbin

build_packages=(
	gcc libc6-dev meson pkgconf scdoc fuse3
	libfuse3-dev libserialport-dev libusb-1.0-0-dev libutf8proc-dev
)

# For whatever configures the tests, whether or not it runs them.
# shellcheck disable=SC2034 # for the scripts that source this one
test_libraries=(libcmocka-dev libumockdev-dev)

say() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
	say "$@"
	exit 1
}

# quietly COMMAND...: shows its output only if it fails.
quietly() {
	local output

	output=$("$@" 2>&1) && return
	printf '%s\n' "$output" >&2
	return 1
}

# project_files PATTERN...: those that git tracks or would add, by their paths from the top.
project_files() {
	local file

	git -C "$root" -c core.quotePath=false ls-files --cached --others --exclude-standard \
		--deduplicate -- "$@" | while IFS= read -r file; do
		[[ ! -e $root/$file ]] || printf '%s\n' "$file"
	done
}

as_root() {
	if ((EUID == 0)); then
		"$@"
	else
		command -v sudo >/dev/null || die "there is no sudo; as root, run: $*"
		sudo "$@"
	fi
}

is_installed() {
	[[ $(dpkg-query --show --showformat '${db:Status-Status}' "$1" 2>/dev/null) == installed* ]]
}

has_apt() {
	command -v apt-get >/dev/null
}

# Once in a run. One broken source need not stop us, so apt's next step gives the verdict.
update_package_lists() {
	[[ -v package_lists_updated ]] || as_root apt-get -qq update || true
	package_lists_updated=yes
}

# install_packages PACKAGE...: installs those that are missing.
install_packages() {
	local package missing=()

	if ! has_apt; then
		say "no apt here; assuming the equivalents of: $*"
		return
	fi

	for package; do
		is_installed "$package" || missing+=("$package")
	done
	((${#missing[@]})) || return 0

	say "installing ${missing[*]}"
	update_package_lists
	quietly as_root env DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-remove \
		--no-install-recommends -o DPkg::Lock::Timeout=300 "${missing[@]}" ||
		die "could not install ${missing[*]}"
}

# dependencies_of PACKAGE: the names of its direct dependencies.
dependencies_of() {
	LC_ALL=C apt-cache depends --important "$1" | sed -n 's/^ *Depends: \([^<]*\)$/\1/p'
}

# unpack_package PACKAGE FOLDER: its files, with none of its install scripts run.
unpack_package() {
	local download

	update_package_lists
	download=$(mktemp -d)
	(cd "$download" && quietly apt-get download "$1") && mkdir -p "$2" &&
		dpkg-deb --extract "$download"/*.deb "$2"
	local status=$?

	rm -rf "$download"
	return "$status"
}

# borrow_packages PACKAGE...: for packages that would start a service if installed. Each one that
# is missing is unpacked under build/tools, which is on PATH, and only its libraries are installed.
# Its other files lie beside its programs as they do in /usr: LCDd's drivers are in ../lib/*/lcdproc.
borrow_packages() {
	local package libraries

	has_apt || return 0

	for package; do
		if is_installed "$package" || [[ -e $tools/$package.unpacked ]]; then
			continue
		fi

		say "unpacking $package under build/tools"
		unpack_package "$package" "$tools" || die "could not fetch $package"

		mapfile -t libraries < <(dependencies_of "$package" | grep '^lib' |
			grep -v -e '^libjs-' -e '-perl$')
		install_packages "${libraries[@]}"
		touch "$tools/$package.unpacked"
	done
}

# configure NAME [MESON_OPTION...]: sets up build/NAME, and names it in $build. A folder that was
# set up with other options or packages starts afresh, since meson remembers what it did not find.
configure() {
	local recipe

	build=$root/build/$1
	shift
	install_packages "${build_packages[@]}"

	recipe="$root ${CC-} $* $(pkgconf --modversion cmocka umockdev-1.0 2>/dev/null || true)"
	[[ -e $build/recipe && $(<"$build/recipe") == "$recipe" ]] && return

	rm -rf "$build"
	quietly meson setup "$@" "$build" "$root" || die "could not configure $build"
	printf '%s\n' "$recipe" >"$build/recipe"
}

# build NAME [MESON_OPTION...]: configures and compiles. The programs are $build/src/orbitalfs and
# $build/src/sim/orbitalfs-sim.
build() {
	configure "$@"

	say "building in ${build#"$root"/}"
	quietly meson compile -C "$build" || die "the build failed"
}
