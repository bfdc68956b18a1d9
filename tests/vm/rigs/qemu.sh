# Joins the simulator to a serial device that QEMU emulates.
# shellcheck shell=sh disable=SC2034 # the harness reads RIG_PID

# start_simulator MODEL [SIMULATOR OPTION]...
start_simulator() {
	orbitalfs-sim --quiet --control "$SIM_SOCKET" --socket "$WORK/line" --do 'slack 20' \
		--model "$@" &
	RIG_PID=$!
	eventually test -S "$WORK/line"
}

# carry WIRE: until the simulator is unplugged or ends.
carry() {
	socat -t 0 "UNIX-CONNECT:$WORK/line" "OPEN:/dev/virtio-ports/$1"
}

# monitor COMMAND ARGUMENTS: QEMU's answer is the status.
monitor() (
	exec 3<>/dev/virtio-ports/monitor
	id=$(cat /proc/sys/kernel/random/uuid)

	echo "{\"execute\": \"$1\", \"arguments\": {$2}, \"id\": \"$id\"}" >&3
	grep -m 1 "$id" <&3 | grep -q '"return"'
)

# QEMU's own FTDI chip, which is always 0403:6001.
FTDI_PORT=/dev/serial/by-id/usb-QEMU_QEMU_USB_SERIAL_PLAIN-if00-port0

plug_ftdi() {
	monitor device_add '"driver": "usb-serial", "id": "chip", "chardev": "ftdi",
		"serial": "PLAIN", "always-plugged": true'
}

unplug_ftdi() {
	monitor device_del '"id": "chip"'
}

follow_simulator() {
	while :; do
		carry ftdi || true
		unplug_ftdi
		until [ -S "$WORK/line" ]; do sleep 0.2; done
		plug_ftdi
	done
}

# start_behind_ftdi MODEL [SIMULATOR OPTION]...
start_behind_ftdi() {
	unplug_ftdi || true
	eventually not test -e $FTDI_PORT

	start_simulator "$@"
	holds plug_ftdi
	follow_simulator &
	eventually test -e $FTDI_PORT
}
