# For the cases of the programs in src/clients: the harness, a keypad with names, and questions.
# shellcheck shell=sh

# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

PATH=$BUILD/src/clients:$PATH
unset ORBITALFS_MOUNT

# start_panel [MODEL [MOUNT OPTIONS]]: a display with named keys, which the programs will find.
start_panel() {
	start "${1:-VK204-25}" ${2:+"$2"}
	lines 'A up' 'B Down' 'C ENTER' 'D left' 'E right' 'F escape' \
		'G 1' 'H 2' 'I 3' 'J 0' 'K .' >keypad/map
	export ORBITALFS_MOUNT="$MOUNT"
}

# press KEYS: u, d, l and r are the arrows, e is enter and x is escape; also 0 to 3 and the point.
press() {
	sim press "$(echo "$1" | tr 'udelrx1230.' ABCDEFGHIJK)"
}

# ask ARGUMENT...: starts a question, sets ASKER, and returns once its page shows.
ask() {
	orbitalfs-ask "$@" <"${ITEMS:-/dev/null}" >"$WORK/answer" 2>"$WORK/complaint" &
	ASKER=$!
	await_match '^ask-[0-9]+$' cat "$MOUNT/page"
}

# answers KEYS STATUS [TEXT]: after those keys the question ends like this, and its page goes.
answers() {
	press "$1"
	ends_with "$2" "$ASKER"
	reads "$WORK/answer" "${3-}"
	reads "$WORK/complaint" ''
	await '' ls "$MOUNT/pages"
}

# fails STATUS PATTERN COMMAND...: it prints nothing, and complains in one line that matches.
fails() {
	wanted=$1 pattern=$2
	shift 2
	"$@" >"$WORK/answer" 2>"$WORK/complaint" && ended=0 || ended=$?

	[ "$ended" = "$wanted" ] || fail "$*: wanted status $wanted, got $ended"
	reads "$WORK/answer" ''
	expect_match "$pattern" cat "$WORK/complaint"
	expect 1 grep -c '' "$WORK/complaint"
}

# shown: as `glass`, but with the characters that the module's own glyphs stand for.
shown() {
	squeeze <"$MOUNT/visible"
}

# wakeups PID
wakeups() {
	awk '/^voluntary_ctxt_switches/ { print $2 }' "/proc/$1/status"
}

# is_asleep PID SECONDS: it does not wake for that long.
is_asleep() {
	before=$(wakeups "$1")
	sleep "$2"
	[ "$(wakeups "$1")" = "$before" ]
}
