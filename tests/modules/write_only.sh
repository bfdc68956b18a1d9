#!/bin/sh
# A module whose answers cannot reach us, on each link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

case_it_draws_and_is_never_asked() {
	start_unit LK204-25 'quirk one-way on'
	start_daemon write_only,model=LK204-25,refresh=0.25
	reads status online

	fill_screen
	stays_right 2
	echo 1 >gpo/2
	holds sync gpo/2
	await 255 sim outputs 2

	for question in 0x26 0x35 0x36 0x37 0xc8; do
		expect 0 sim count $question
	done
}

case_what_needs_an_answer_is_absent() {
	start VK204-24-USB write_only,model=VK204-24-USB

	[ "$ORBITALFS_LINK" = i2c ] || holds test -e fans/1/pwm
	for file in onewire_bus fans/1/rpm hwmon/fan1_input config/serial_number; do
		fails_with ENOENT stat $file
	done
}

case_bytes_that_arrive_are_keys() {
	start LK204-25 write_only,model=LK204-25
	shows_text ready

	sim press E
	expect E next_key
}

has_taken_text() {
	[ "$(sim count text)" -ge "$1" ]
}

case_a_generic_unit_gets_only_moves_and_text() {
	start LK204-25 model=generic,size=20x4,refresh=0.25
	shows_text plain

	# This unit scrolls when its last cell is written, and is never told not to.
	expect 1 sim setting scroll
	eventually has_taken_text $(($(sim count text) + 3 * 80))
	stop_daemon
	await 1 sim idle
	expect plain glass 1

	expect $(($(sim count text) + 4 * $(sim count 0x47))) sim count received
}

run_cases "$@"
