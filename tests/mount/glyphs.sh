#!/bin/sh
# Custom characters and the power-on screen, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each a_live_glyph_shows_where_its_byte_is "$MODELS"
case_a_live_glyph_shows_where_its_byte_is() {
	start "$1"
	turns chars/live/3 "$GLYPH" "$GLYPH"
	printf 'a\003b\n' >rows/1

	await 'a③b' glass
	await "$GLYPH" sim dots 2 1
	expect 0 sim count permanent
}

for_each a_stored_bank_outlasts_the_daemon_and_loads "$MODELS"
case_a_stored_bank_outlasts_the_daemon_and_loads() {
	start "$1"
	turns chars/bank2/5 "$GLYPH" "$GLYPH"
	settle
	case $1 in VK204-25 | VFD2041) expect "$GLYPH" sim bank 2 5 ;; *) expect 0 sim count permanent ;; esac

	restart_daemon
	reads chars/bank2/5 "$GLYPH"
	echo 2 >chars/load
	reads chars/live/5 "$GLYPH"
	await "$GLYPH" sim slot 5
}

case_a_whole_bank_copied_at_once_arrives() {
	mkdir bank
	for slot in 0 1 2 3 4 5 6 7; do
		lines "$GLYPH" | sed "$((slot + 1))s/.*/.###./" >bank/$slot
	done
	start VK204-25

	holds cp "$WORK"/bank/* chars/bank1/
	settle
	for slot in 0 1 2 3 4 5 6 7; do
		expect "$(cat "$WORK/bank/$slot")" sim bank 1 $slot
	done
	expect 8 sim count permanent
}

for_each startup_is_what_the_module_shows_at_power_on "$MODELS"
case_startup_is_what_the_module_shows_at_power_on() {
	start "$1"
	echo live >rows/1
	lines 'Rack 4' '  warming up' >startup
	settle
	await live glass

	restart_daemon
	expect 'Rack 4|  warming up' squeeze <startup
	stop_daemon
	sim power cycle
	await 'Rack 4|  warming up' glass
	expect 1 sim count permanent
}

run_cases "$@"
