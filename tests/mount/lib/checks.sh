# Assertions, and the small tools that they are used with.
# shellcheck shell=sh

NEWLINE='
'

fail() {
	printf 'failed: %s\n' "$*" >&2
	exit 1
}

skip() {
	echo "$*"
	exit 77
}

# needs PROGRAM...
needs() {
	for program; do
		command -v "$program" >/dev/null || skip "$program is not installed"
	done
}

# holds COMMAND...: it succeeds.
holds() {
	"$@" || fail "$*"
}

not() {
	! "$@"
}

# patiently COMMAND...: tries for 40 seconds, quickly at first.
patiently() {
	IFS=. read -r first_try _ </proc/uptime
	until "$@"; do
		IFS=. read -r now _ </proc/uptime
		[ $((now - first_try)) -lt 40 ] || return 1
		if [ $((now - first_try)) -lt 2 ]; then sleep 0.05; else sleep 0.2; fi
	done
}

# eventually COMMAND...: it comes to succeed.
eventually() {
	patiently "$@" || fail "never: $*"
}

# prints TEXT COMMAND...
prints() {
	[ "$(shift && "$@" 2>&1)" = "$1" ]
}

# expect TEXT COMMAND...: it succeeds now, with exactly this output.
expect() {
	got=$(shift && "$@") || fail "$(shift && echo "$*"): status $?"
	[ "$got" = "$1" ] || fail "$(shift && echo "$*"): wanted '$1', got '$got'"
}

# await TEXT COMMAND...: it comes to have exactly this output.
await() {
	patiently prints "$@" || expect "$@"
}

# matches PATTERN COMMAND...: a line of its output matches, in any letter case.
matches() {
	(shift && "$@") 2>&1 | grep -aqiE -e "$1"
}

# expect_match PATTERN COMMAND...
expect_match() {
	matches "$@" || fail "no /$1/ in: $(shift && "$@" 2>&1)"
}

# await_match PATTERN COMMAND...
await_match() {
	patiently matches "$@" || expect_match "$@"
}

# reads FILE TEXT: it holds the text and one final newline, or nothing at all for no text.
reads() {
	got=$(cat "$1" && echo .) || fail "cannot read $1"
	[ "$got" = "${2:+$2$NEWLINE}." ] || fail "$1: wanted '$2', got '${got%.}'"
}

lines() {
	printf '%s\n' "$@"
}

# joined COMMAND...: its lines as one line of words.
joined() {
	"$@" | paste -s -d ' '
}

# repeated TEXT COUNT
repeated() {
	yes "$1" | head -n "$2" | tr -d '\n'
}

errno_text() {
	case $1 in
	EACCES) echo 'Permission denied' ;;
	EAGAIN) echo 'Resource temporarily unavailable' ;;
	EDQUOT) echo 'Disk quota exceeded' ;;
	EEXIST) echo 'File exists' ;;
	EFBIG) echo 'File too large' ;;
	EINVAL) echo 'Invalid argument' ;;
	EIO) echo 'Input/output error' ;;
	ENODEV) echo 'No such device' ;;
	ENOENT) echo 'No such file or directory' ;;
	ENOSPC) echo 'No space left on device' ;;
	EPERM) echo 'Operation not permitted' ;;
	ERANGE) echo 'Numerical result out of range' ;;
	*) fail "unknown errno $1" ;;
	esac
}

# gives_errno ERRNO COMMAND...
gives_errno() (
	reason=$(errno_text "$1") || exit
	shift
	! complaint=$("$@" 2>&1 >/dev/null) && [ "${complaint%": $reason"}" != "$complaint" ]
)

# fails_with ERRNO COMMAND...
fails_with() (
	errno=$1
	shift
	! complaint=$("$@" 2>&1 >/dev/null) || fail "$*: wanted $errno, but it succeeded"
	[ "${complaint%": $(errno_text "$errno")"}" != "$complaint" ] ||
		fail "$*: wanted $errno, got '$complaint'"
)

# put FILE TEXT: as `echo TEXT > FILE`, but it reports the errno of close() too.
put() {
	handle wt "$1" write "$2$NEWLINE" close
}

# refuses ERRNO FILE TEXT: the write fails, `error` names the file, and the file is as it was.
refuses() (
	before=$(cat "$2" 2>&1) || true
	fails_with "$1" put "$2" "$3"
	expect_match "$2.{10}" cat "$MOUNT/error"
	holds prints "$before" cat "$2"
)

# turns FILE TEXT READING: it takes the text, and then reads like this.
turns() {
	holds put "$1" "$2"
	reads "$1" "$3"
}

# A zombie counts as ended.
has_ended() {
	! grep -qs '^State:.[^Z]' "/proc/$1/status"
}

# ends_with STATUS PID: for a child of this shell.
ends_with() {
	eventually has_ended "$2"
	wait "$2" && ended=0 || ended=$?
	[ "$ended" = "$1" ] || fail "process $2: wanted status $1, got $ended"
}

# listen FILE: copies `events` to a file from this moment on, and sets LISTENER.
listen() {
	{ cat <&9 >"$1" 2>/dev/null & } 9<"$MOUNT/events"
	# shellcheck disable=SC2034 # for the cases
	LISTENER=$!
}

# next_key: the oldest unread press.
next_key() {
	# shellcheck disable=SC2016 # for the inner shell
	timeout 30 sh -c 'read -r key <"$0" && printf "%s\n" "$key"' "$MOUNT/keys"
}

# next_keys COUNT: that many, as one line of words.
next_keys() {
	timeout 60 head -n "$1" "$MOUNT/keys" | paste -s -d ' '
}

no_key_waits() {
	expect quiet handle rn "$MOUNT/keys" pollin 500
}
