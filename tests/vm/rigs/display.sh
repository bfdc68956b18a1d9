# A USB display as Matrix Orbital makes it. A case may first change its IDs and serial number.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/vm/rigs/usbip.sh
. "$SOURCE/tests/vm/rigs/usbip.sh"

export USB_ID=0403:fa04 USB_SERIAL=MO123

rig_start() {
	DEVICE=usb

	start_usb_module usb "$@"
	eventually test -e /dev/ttyUSB0
	udevadm settle
}
