# The guest's second 16550 UART.
# shellcheck shell=sh disable=SC2034 # the harness reads what rig_start sets

# shellcheck source=tests/vm/rigs/qemu.sh
. "$SOURCE/tests/vm/rigs/qemu.sh"

rig_start() {
	DEVICE=/dev/ttyS1

	start_simulator "$@"
	carry uart &
}
