# QEMU's FTDI chip through libusb.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/vm/rigs/qemu.sh
. "$SOURCE/tests/vm/rigs/qemu.sh"

rig_start() {
	DEVICE=usb:0403:6001
	start_behind_ftdi "$@"
}
