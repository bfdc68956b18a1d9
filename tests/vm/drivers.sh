#!/bin/sh
# How the daemon shares a USB display with the kernel's own driver.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

case_libusb_borrows_the_display_and_gives_it_back() {
	start VK204-24-USB
	echo borrowed >rows/1
	await borrowed glass
	holds not test -e /dev/ttyUSB0

	unplug powered
	replug
	await borrowed glass

	stop_daemon
	eventually test -e /dev/ttyUSB0

	DEVICE=/dev/ttyUSB0
	start_daemon
	echo returned >rows/1
	await returned glass
}

case_a_display_in_use_is_not_taken_either_way() {
	start_module VK204-24-USB
	DEVICE=/dev/ttyUSB0
	start_daemon
	mkdir "$WORK/second"

	refuses_to_start 'in use' /dev/ttyUSB0 "$WORK/second"
	refuses_to_start 'in use' usb "$WORK/second"

	echo undisturbed >rows/1
	await undisturbed glass
}

case_the_list_names_the_display_and_sends_nothing() {
	start_module VK204-24-USB

	expect_match 'usb:0403:fa04' orbitalfs --list
	expect_match 'ttyUSB0|by-id/.*MO123' orbitalfs --list
	expect 0 sim count received
}

run_cases "$@"
