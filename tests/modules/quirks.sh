#!/bin/sh
# Units that draw, store or measure against the manuals.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

case_new_firmware_that_stores_remember_is_not_worn() {
	start_unit LK204-25 pessimistic
	start_daemon refresh=0.25
	echo 90 >contrast
	fill_screen
	settle

	sim forget counters
	stays_right 5
	expect '' sim wear
}

case_a_look_alike_that_stores_contrast_is_not_worn() {
	start_module LCD2041 --firmware old --do pessimistic
	start_daemon refresh=0.25
	echo 90 >contrast
	fill_screen

	stays_right 5
	expect 'contrast 1' sim wear
}

for_each remember_left_on_is_switched_off 'VK202-25 PK202-25 VK162-12'
case_remember_left_on_is_switched_off() {
	start_module "$1" --firmware middle --do 'remembering on'
	start_daemon refresh=0.25
	fill_screen
	expect 0 sim remembering

	sim forget counters
	stays_right 3
	expect '' sim wear
}

case_rows_that_run_out_of_order_stay_in_place() {
	start_module LCD2041 --firmware old --do 'quirk interlaced on'
	start_daemon refresh=0.25

	fill_screen
	stays_right 3
}

for_each text_lands_right_after_a_command_that_moves_the_cursor 'commands-home cursor-homes'
case_text_lands_right_after_a_command_that_moves_the_cursor() {
	start_unit LK204-25 "quirk $1 on"
	start_daemon refresh=0.25

	echo ab >rows/3
	await '||ab' glass
	echo 100 >brightness
	await 100 sim brightness
	echo abcd >rows/3
	await '||abcd' glass

	fill_screen
	stays_right 3
}

case_a_unit_that_clears_at_the_cursors_commands_keeps_its_text() {
	start_unit LK204-25 'quirk cursor-clears on'
	start_daemon refresh=0.25
	fill_screen

	sim forget counters
	stays_right 3
	expect 0 sim count 0x54
}

for_each a_counterfeit_probe_is_read 'trailed counted'
case_a_counterfeit_probe_is_read() {
	start_unit VK204-24-USB "quirk $1 on" "probe $PROBE" "probe $PROBE scratchpad 580155057fa5a566"
	start_daemon

	await 21.5 cat "onewire/$PROBE"
}

case_a_unit_that_wakes_dark_is_lit_at_once() {
	start_unit LK204-7T-1U 'quirk wakes-dark on'
	start_daemon refresh=0
	echo 200 >brightness
	echo 0 >power
	await 0 sim setting display

	echo 1 >power
	await 1 sim setting display
	await 200 sim brightness
}

for_each later_glass_can_be_dimmed 'LK202-24-USB PK162-12 OK204-25'
case_later_glass_can_be_dimmed() {
	start "$1"

	turns brightness 100 100
	await 100 sim brightness
}

case_the_7t_has_colour_a_keypad_light_and_probes() {
	start_unit LK204-7T-1U "probe $PROBE 21.5"
	start_daemon

	echo '#102030' >colour
	await 48 sim setting blue
	printf '\376\234\100' >raw
	await 64 sim setting keypad-light
	await 21.5 cat "onewire/$PROBE"
}

run_cases "$@"
