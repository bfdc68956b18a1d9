# The simulated module and the daemon that drives it.
# shellcheck shell=sh disable=SC2034 # the topic files use these variables

RIG_PID='' DAEMON_PID='' DAEMON_ENV=''
EXPECTED_LOG='^orbitalfs: online: '

# Two thermometers, and a glyph that is unlike any that the daemon draws.
PROBE=28-0000056a1b2c
OTHER_PROBE=28-0000056a1b2d
GLYPH=$(lines '#...#' '.#.#.' '..#..' '#####' '#....' '##...' '###..' '....#')

# A leak check at each of these many exits would double the time that a sanitized run takes.
sim() {
	ASAN_OPTIONS=detect_leaks=0 orbitalfs-sim --ask "$SIM_SOCKET" "$@"
}

# glass [ROW]: as 'first|second', without trailing spaces or trailing blank rows.
glass() {
	sim glass "$@" | squeeze
}

squeeze() {
	sed -z 's/ *\n/|/g; s/|*$/\n/'
}

# Returns when the module has acted on everything written so far.
settle() {
	holds sync "$MOUNT/rows/1"
	await 1 sim idle
}

# start_module MODEL [SIMULATOR OPTION]...
start_module() {
	rig_start "$@" >>"$WORK/module.log" 2>&1
	eventually sim idle >/dev/null 2>&1
}

# become_daemon ARGUMENT...: replaces this shell with the daemon, on the rig's link.
become_daemon() {
	cd "$WORK" || exit
	# shellcheck disable=SC2086 # a list of words
	exec env --default-signal=INT $DAEMON_ENV "$BUILD/src/orbitalfs" \
		-o "statedir=$WORK/state,rundir=$WORK/run" "$@"
}

# launch_daemon [MOUNT OPTIONS]
launch_daemon() {
	become_daemon -f ${1:+-o "$1"} "$DEVICE" "$MOUNT" >>"$WORK/daemon.log" 2>&1 &
	DAEMON_PID=$!
}

is_serving() {
	[ -e "$MOUNT/status" ] && cat "$MOUNT/status" >/dev/null 2>&1
}

has_started() {
	is_serving || has_ended "$DAEMON_PID"
}

# Kilobytes of the daemon's own memory.
memory() {
	awk '/^RssAnon/ { print $2 }' "/proc/$DAEMON_PID/status"
}

# Clock ticks that the daemon has spent, of 100 a second.
cpu_ticks() {
	awk '{ print $14 + $15 }' "/proc/$DAEMON_PID/stat"
}

log_length() {
	wc -l <"$WORK/daemon.log"
}

# AddressSanitizer would otherwise keep what is freed.
forgo_quarantine() {
	ASAN_OPTIONS=$ASAN_OPTIONS:quarantine_size_mb=0:thread_local_quarantine_size_kb=0
}

is_mounted() {
	grep -qF " $MOUNT " /proc/self/mounts
}

# start_daemon [MOUNT OPTIONS]
start_daemon() {
	launch_daemon "$@"
	eventually has_started
	holds is_serving
	cd "$MOUNT" || exit
}

# start MODEL [MOUNT OPTIONS]
start() {
	start_module "$1"
	shift
	start_daemon "$@"
}

# start_with_probe [MOUNT OPTIONS]: a fan at 1875 rpm, and $PROBE at 21.5 °C read every second.
start_with_probe() {
	start_module VK204-24-USB --do "probe $PROBE 21.5" --do 'fan 1 1875'
	start_daemon "$@"
	echo 1 >onewire_bus/interval
	await 21.5 cat "onewire/$PROBE"
}

await_daemon_exit() {
	cd "$WORK" || exit
	ends_with 0 "$DAEMON_PID"
	DAEMON_PID=
	holds not is_mounted
}

stop_daemon() {
	kill "$DAEMON_PID"
	await_daemon_exit
}

# restart_daemon [MOUNT OPTIONS]
restart_daemon() {
	stop_daemon
	start_daemon "$@"
}

# Leaves the stale mount behind.
kill_daemon() {
	kill -KILL "$DAEMON_PID"
	ends_with 137 "$DAEMON_PID"
	DAEMON_PID=
}

# refuses_to_start PATTERN ARGUMENT...: it fails, with one line that matches, and mounts nothing.
refuses_to_start() (
	pattern=$1
	shift
	! complaint=$(become_daemon "$@" 2>&1) || fail "it started with $*"
	expect_match "$pattern" lines "$complaint"
	[ "$(lines "$complaint" | wc -l)" = 1 ] || fail "more than one line: $complaint"
)

# allow_log PATTERN: the daemon may log such lines in this case.
allow_log() {
	EXPECTED_LOG="$EXPECTED_LOG|$1"
}

# unplug [powered]
unplug() {
	allow_log offline
	sim unplug "$@"
	await offline cat "$MOUNT/status"
}

replug() {
	sim replug
	await online cat "$MOUNT/status"
}

finish_case() {
	[ -z "$DAEMON_PID" ] || stop_daemon

	if [ -n "$RIG_PID" ]; then
		expect '' sim violations
		kill "$RIG_PID"
		eventually has_ended "$RIG_PID"
	fi

	! grep -sEv "$EXPECTED_LOG" "$WORK/daemon.log" || fail 'the daemon logged the lines above'
	! grep -sE 'Sanitizer|runtime error' "$WORK"/*.log "$WORK"/sanitizer.* | grep . ||
		fail 'a sanitizer reported the lines above'
}
