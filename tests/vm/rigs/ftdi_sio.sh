# QEMU's FTDI chip through the kernel's driver, by the name that udev gives it.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/vm/rigs/qemu.sh
. "$SOURCE/tests/vm/rigs/qemu.sh"

rig_start() {
	DEVICE=$FTDI_PORT
	start_behind_ftdi "$@"
}
