# The simulator on its own pseudo-terminal.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# rig_start MODEL [SIMULATOR OPTION]...
rig_start() {
	DEVICE=$WORK/port
	DAEMON_ENV=

	"$BUILD/src/sim/orbitalfs-sim" --quiet --control "$SIM_SOCKET" --link "$DEVICE" --model "$@" &
	RIG_PID=$!
}
