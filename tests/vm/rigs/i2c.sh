# A real /dev/i2c-N, from the kernel's driver for a USB adapter.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/vm/rigs/usbip.sh
. "$SOURCE/tests/vm/rigs/usbip.sh"

rig_start() {
	DEVICE=i2c:/dev/i2c-0

	start_usb_module i2c "$@"
	eventually test -e /dev/i2c-0
}
