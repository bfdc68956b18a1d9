# Runs the real daemon, through a real mount, against the simulator.
#
# A topic file sources this, defines functions named case_NAME, and ends with `run_cases "$@"`:
#
#   BUILD=build/test tests/mount/rows.sh [NAME | NAME:ARGUMENT]...
#
# A case runs under `set -eu`, in a process group and a scratch folder ($WORK) of its own. Once it
# has started the daemon its working directory is the mount. It also fails if the simulator saw a
# violation, a sanitizer spoke, or the daemon logged something unexpected or ended badly.
#
# ORBITALFS_LINK chooses the rig in tests/rigs. TRACE=1 shows each command of a failed case.
# shellcheck shell=sh disable=SC2034 # the topic files use these variables

set -u

: "${BUILD:?name the build folder in BUILD}" "${ORBITALFS_LINK:=pty}" "${CASE_SECONDS:=120}"
TOPIC=$(realpath "$0")
SOURCE=${TOPIC%/tests/*}
BUILD=$(realpath "$BUILD")
PATH=$BUILD/src:$BUILD/src/sim:$BUILD/tests/mount:$PATH:/usr/sbin:/sbin
export BUILD ORBITALFS_LINK LC_ALL=C.UTF-8

# The models that can be identified over this link.
KEYPAD_MODELS='VK204-25 VK202-25 VK204-24-USB'
[ "$ORBITALFS_LINK" != i2c ] || KEYPAD_MODELS=VK204-25
MODELS="$KEYPAD_MODELS VFD2041"

# shellcheck source=tests/mount/lib/checks.sh
. "$SOURCE/tests/mount/lib/checks.sh"
# shellcheck source=tests/mount/lib/module.sh
. "$SOURCE/tests/mount/lib/module.sh"
# shellcheck source=tests/mount/lib/users.sh
. "$SOURCE/tests/mount/lib/users.sh"
# shellcheck source=tests/rigs/pty.sh
. "$SOURCE/tests/rigs/$ORBITALFS_LINK.sh"

# for_each NAME WORDS: runs that case once for each word, which it gets as $1.
for_each() {
	eval "words_$1=\$2"
}

list_cases() {
	sed -n 's/^case_\([a-z0-9_]*\)() {$/\1/p' "$TOPIC" | while read -r name; do
		eval "words=\${words_$name-}"
		[ -n "$words" ] || echo "$name"
		for word in $words; do
			echo "$name:$word"
		done
	done
}

is_chosen() {
	candidate=$1
	shift
	[ $# = 0 ] || printf '%s\n' "$@" | grep -qxF -e "$candidate" -e "${candidate%%:*}"
}

inside_case() {
	CASE=$1
	MOUNT=$WORK/mount SIM_SOCKET=$WORK/control
	export TMPDIR="$WORK" HOME="$WORK" XDG_RUNTIME_DIR="$WORK/xdg-run"
	export ASAN_OPTIONS="${ASAN_OPTIONS-}:log_path=$WORK/sanitizer"
	export UBSAN_OPTIONS="${UBSAN_OPTIONS-}:log_path=$WORK/sanitizer"
	unset XDG_STATE_HOME STATE_DIRECTORY RUNTIME_DIRECTORY NOTIFY_SOCKET

	set -e
	umask 022
	cd "$WORK"
	mkdir -p "$MOUNT" "$XDG_RUNTIME_DIR"
	[ -z "${TRACE-}" ] || set -x

	"case_${CASE%%:*}" "${CASE#*:}"
	finish_case
}

clean_up() {
	[ -n "$WORK" ] || return 0

	# shellcheck disable=SC2046 # one word a process
	kill -KILL "-$group" $(cat "$WORK/detached" 2>/dev/null) 2>/dev/null
	awk -v work="$WORK/" 'index($2, work) == 1 { print $2 }' /proc/self/mounts |
		xargs -r -n 1 fusermount3 -uzq

	chmod -R u+rwX "$WORK"
	rm -rf --one-file-system "$WORK"
	WORK=
}

report_failure() {
	echo "not ok $number $1"
	{
		echo "$1 failed with status $2 (124 is a timeout); to run it alone:"
		echo "BUILD=$BUILD ORBITALFS_LINK=$ORBITALFS_LINK $TOPIC $1"
		tail -v -n 40 "$WORK"/*.log "$WORK"/sanitizer.* 2>/dev/null
	} >&2
	verdict=1
}

run_case() {
	WORK=$(mktemp -d "${TMPDIR:-/tmp}/orbitalfs.XXXXXX") || exit
	export WORK
	chmod 755 "$WORK"

	# timeout makes itself the leader of a new process group.
	timeout -k 5 "$CASE_SECONDS" sh "$TOPIC" --inside "$1" >"$WORK/case.log" 2>&1 </dev/null &
	group=$!
	wait "$group"
	status=$?

	if [ $status = 0 ]; then
		echo "ok $number $1"
	elif [ $status = 77 ] && [ "${CI-}" != true ]; then
		echo "ok $number $1 # SKIP $(tail -n 1 "$WORK/case.log")"
	else
		report_failure "$1" $status
	fi
	clean_up
}

# Reports in the Test Anything Protocol, and through its status.
run_cases() {
	if [ "${1-}" = --inside ]; then
		inside_case "$2"
		return
	fi

	WORK='' number=0 verdict=0
	trap clean_up EXIT
	trap 'exit 1' HUP INT TERM

	for name in $(list_cases); do
		is_chosen "$name" "$@" || continue
		number=$((number + 1))
		run_case "$name"
	done

	[ $number != 0 ] || fail "no such case: $*"
	echo "1..$number"
	return $verdict
}
