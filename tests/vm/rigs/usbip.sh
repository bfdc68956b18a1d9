# The simulated module behind a USB device of our own.
# shellcheck shell=sh disable=SC2034 # the harness reads RIG_PID

# shellcheck source=tests/vm/rigs/qemu.sh
. "$SOURCE/tests/vm/rigs/qemu.sh"

# start_usb_module usb|i2c MODEL [OPTION]...: once the devices of earlier cases have gone.
start_usb_module() {
	kind=$1
	shift
	unplug_ftdi || true
	eventually test ! -e /dev/ttyUSB0 -a ! -e /dev/i2c-0

	"$BUILD/tests/vm/usb-module" "$kind" --model "$@" --control "$SIM_SOCKET" &
	RIG_PID=$!
}
