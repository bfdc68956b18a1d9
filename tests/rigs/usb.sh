# An FTDI chip behind libusb.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/rigs/umockdev.sh
. "$SOURCE/tests/rigs/umockdev.sh"

# rig_start MODEL [OPTION]...
rig_start() {
	DEVICE=usb
	PRELOAD=$PRELOAD:$BUILD/tests/rigs/seekable.so
	start_testbed "$@"
}
