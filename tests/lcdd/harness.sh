# The mount's harness, with orbitalfs-lcdd on a loopback port and clients to talk to it.
# shellcheck shell=sh disable=SC2034 # the topic files use these variables

# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

PATH=$BUILD/src/clients/lcdd:$BUILD/tests/lcdd:$PATH
GREETING='connect LCDproc 0.5.9 protocol 0.3 lcd wid 20 hgt 4 cellwid 5 cellhgt 8'
unset ORBITALFS_MOUNT LISTEN_PID LISTEN_FDS

# The simulator's keys.
UP=A DOWN=B LEFT=C RIGHT=D ENTER=E ESCAPE=F

# await_port: sets PORT from the log of the server, which has just been started.
await_port() {
	LCDD_PID=$!
	await_match 'listening on .* port [0-9]+$' cat "$WORK/lcdd.log"
	PORT=$(sed -n 's/.*listening on .* port //p' "$WORK/lcdd.log")
}

# start_lcdd [OPTION]...: once the daemon runs. Nothing stays in the mount, so it can be unmounted.
start_lcdd() {
	cd "$WORK" || exit
	[ ! -e "$MOUNT/keypad" ] ||
		lines "$UP Up" "$DOWN Down" "$LEFT Left" "$RIGHT Right" "$ENTER Enter" \
			"$ESCAPE Escape" >"$MOUNT/keypad/map"

	: >lcdd.log
	orbitalfs-lcdd --mount "$MOUNT" --listen 127.0.0.1:0 "$@" 2>>lcdd.log &
	await_port
}

# serve [OPTION]...: a module, the daemon and the server.
serve() {
	start VK204-25
	start_lcdd --no-heartbeat "$@"
}

# It must end cleanly, having warned of nothing.
stop_lcdd() {
	kill "$LCDD_PID"
	ends_with 0 "$LCDD_PID"
	holds not matches warning cat "$WORK/lcdd.log"
}

# connect N [PORT]: a client that has said hello. It speaks through descriptor N, from 3 to 8.
connect() {
	rm -f "$WORK/to.$1"
	mkfifo "$WORK/to.$1"
	: >"$WORK/from.$1"
	talk "${2-$PORT}" <"$WORK/to.$1" >>"$WORK/from.$1" 3>&- 4>&- 5>&- 6>&- 7>&- 8>&- &
	eval "exec $1>\"\$WORK/to.$1\""
	says "$1" hello
}

# says N LINE...: returns when the server has answered them all.
says() {
	speaker=$1
	shift
	answered=$(grep -c '^noop complete' "$WORK/from.$speaker") || true
	lines "$@" noop >&"$speaker"
	await $((answered + 1)) grep -c '^noop complete' "$WORK/from.$speaker"
}

# heard N PATTERN: the lines that match, as one line.
heard() {
	joined grep -E "$2" "$WORK/from.$1"
}

# shows N ID PRIORITY TEXT: adds a screen with one string, called w.
shows() {
	says "$1" "screen_add $2" "screen_set $2 -priority $3" "widget_add $2 w string" \
		"widget_set $2 w 1 1 {$4}"
}

# asks LINE...: the replies that a passing client gets.
asks() {
	lines "$@" | talk "$PORT"
}

# Ends the program whose process is CLIENT. Its screens go with it.
stop_client() {
	kill "$CLIENT"
	await / cat "$MOUNT/page"
}

visible() {
	squeeze <"$MOUNT/visible"
}
