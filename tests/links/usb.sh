#!/bin/sh
# The FTDI chip, through libusb.
ORBITALFS_LINK=usb
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

other() {
	SIM_SOCKET=$WORK/other "$@"
}

start_two_units() {
	start_module VK204-24-USB "$@" --model VK204-24-USB --control "$WORK/other" "$@"
}

driver_events() {
	joined sed -n 's/^1: driver //p' "$WORK/module.log"
}

# At this rate several packets fill within one period of the latency timer.
for_each status_bytes_are_never_keys 'sound packet-size-zero'
case_status_bytes_are_never_keys() {
	if [ "$1" = sound ]; then set --; else set -- "--$1"; fi
	start_module VK204-25 --do 'store baud 115200' "$@"
	start_daemon baud=115200,refresh=0
	settle

	sim type ABCDEFG 35
	expect "$(repeated 'A B C D E F G ' 35 | sed 's/ $//')" next_keys 245
	no_key_waits
	holds grep -q 'data in several packets' "$WORK/module.log"
}

case_the_latency_timer_spares_wake_ups_and_keeps_replies_prompt() {
	start VK204-24-USB

	latency=$(sed -n 's/^1: latency //p' "$WORK/module.log")
	holds test "$latency" -ge 25 -a "$latency" -le 60
}

case_the_kernel_driver_is_given_back() {
	start VK204-24-USB
	expect detached driver_events

	stop_daemon
	expect 'detached attached' driver_events
}

case_the_driver_that_a_killed_daemon_took_is_given_back() {
	start VK204-24-USB
	settle
	kill_daemon

	allow_log 'stale|left'
	start_daemon
	stop_daemon
	expect 'detached attached' driver_events
}

case_the_driver_is_given_back_when_nothing_answers() {
	start_module VK204-24-USB --do 'power off'

	refuses_to_start 'answer' "$DEVICE" "$MOUNT"
	expect_match '^(detached attached ?)+$' driver_events
}

case_a_tty_in_use_is_not_stolen() {
	start_module VK204-24-USB
	exec 8<"$TESTBED/dev/ttyUSB971"
	flock 8

	refuses_to_start 'ttyUSB971 is in use' "$DEVICE" "$MOUNT"
	expect '' driver_events
}

case_another_kind_of_chip_keeps_its_driver() {
	start_module VK204-24-USB --foreign-driver

	refuses_to_start 'not an FTDI chip.*cp210x' "$DEVICE" "$MOUNT"
	expect '' driver_events
}

case_a_plain_ftdi_adapter_has_to_be_named() {
	start_module VK204-25 --plain-ftdi
	refuses_to_start 'no Matrix Orbital USB unit' usb "$MOUNT"

	DEVICE=usb:0403:6001
	start_daemon
	reads info/model VK204-25
}

case_several_units_are_listed_and_none_is_touched() {
	start_two_units

	refuses_to_start 'usb:0403:fa04:LCD1 usb:0403:fa04:LCD2' usb "$MOUNT"
	refuses_to_start '2 units' -o model=VK204-24-USB usb:0403:fa04 "$MOUNT"
	holds not grep -q opened "$WORK/module.log"
}

case_a_serial_number_chooses_the_unit() {
	start_two_units
	refuses_to_start 'no usb:0403:fa04:LCD is attached' usb:0403:fa04:LCD "$MOUNT"

	DEVICE=usb:0403:FA04:LCD2
	start_daemon
	echo second >rows/1
	await second other glass
	expect 0 sim count received
}

for_each bare_usb_waits_for_its_first_unit 'numbered no-serial-number'
case_bare_usb_waits_for_its_first_unit() {
	if [ "$1" = numbered ]; then set --; else set -- "--$1"; fi
	start_two_units --do unplug "$@"
	sim replug
	start_daemon
	echo mine >rows/1

	other sim replug
	unplug
	sleep 2
	reads status offline

	replug
	await mine glass
	expect 0 other sim count received
}

case_named_ids_accept_a_replacement() {
	start_two_units --do unplug
	sim replug
	DEVICE=usb:0403:fa04
	start_daemon
	echo moved >rows/1

	unplug
	other sim replug
	await moved other glass
}

# The divisor for 14400 baud is 208 and 3/8, whose top bit this chip takes in another place.
case_an_ft_x_chip_gets_the_right_divisor() {
	start_module VK204-25 --ft-x --do 'store baud 14400'
	start_daemon baud=14400

	expect_match 'baud 14397$' cat "$WORK/module.log"
}

run_cases "$@"
