# A port that libserialport takes for a real one.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/rigs/umockdev.sh
. "$SOURCE/tests/rigs/umockdev.sh"

# rig_start MODEL [OPTION]...
rig_start() {
	DEVICE=$WORK/port
	model=$1
	shift
	start_testbed "$model" --link "$DEVICE" "$@"
}
