# A bus behind i2c-dev.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/rigs/umockdev.sh
. "$SOURCE/tests/rigs/umockdev.sh"

# rig_start MODEL [OPTION]...
rig_start() {
	DEVICE=i2c:/dev/i2c-977
	start_testbed "$@"
}
