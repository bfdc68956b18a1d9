#!/bin/sh
# The other character modules, and those that are refused.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each each_size_of_glass_fills_to_its_last_cell \
	'LCD0821,8,2 LK162-12,16,2 LK202-25,20,2 LCD4021,40,2 LK404-25,40,4 LK204-25,20,4'
case_each_size_of_glass_fills_to_its_last_cell() {
	IFS=, read -r model columns rows <<-END
		$1
	END
	start "$model"
	expect "$model $columns $rows" joined cat info/model info/columns info/rows

	for row in $(seq "$rows"); do
		repeated "$row" "$columns" && echo
	done | tee "$WORK/picture" >screen
	await "$(cat "$WORK/picture")" sim glass
}

for_each switching_an_output_prints_nothing 'old new'
case_switching_an_output_prints_nothing() {
	start_module VFD2041 --firmware "$1"
	start_daemon
	if [ "$1" = old ]; then expect 1 ls gpo; else expect '1 2 3' joined ls gpo; fi

	echo on >gpo/1
	echo row >rows/1
	settle
	expect 255 sim outputs 1
	expect row glass
}

case_an_lcd_has_a_backlight_and_contrast() {
	start LK204-25
	reads max_brightness 255
	turns brightness 50% 128
	reads contrast ''
	turns contrast 90 90
	refuses ERANGE contrast 256
	turns defaults/contrast 70 70
	turns defaults/brightness 200 200
	settle
	expect 128 sim brightness
	expect 90 sim setting contrast

	stop_daemon
	sim power cycle
	expect 200 sim brightness
	expect 70 sim setting contrast
}

for_each older_firmware_lacks_the_newer_files_and_commands 'old earliest'
case_older_firmware_lacks_the_newer_files_and_commands() {
	start_module VK204-25 --firmware "$1"
	start_daemon refresh=1
	for file in config/lock config/key_codes config/customer_data onewire_bus; do
		fails_with ENOENT stat $file
	done

	lines "$GLYPH" >chars/bank1/0
	echo 1 >chars/load
	printf 'old \000\n' >rows/1
	await 'old ⓪' glass
	await "$GLYPH" sim slot 0
	expect 0 sim count permanent
}

case_an_old_lcd_is_never_sent_the_backlight_level() {
	start_module LCD2041 --firmware old
	start_daemon
	fails_with ENOENT stat brightness

	echo off >power
	await 0 sim setting display
	expect 0 sim count 0x99
}

case_options_correct_a_unit_that_misreports() {
	allow_log 'model|type'
	start_module VK202-25 --firmware old --do 'identity 0x0f'
	start_daemon model=VK202-25,firmware=old
	reads info/model VK202-25
	echo named >rows/2
	await '|named' glass

	restart_daemon size=16x2,brightest=3
	expect '16 2' joined cat info/columns info/rows
	echo 12345678901234567890 >rows/1
	await 1234567890123456 glass
	echo 1 >brightness
	await 1 sim brightness
}

case_graphic_unknown_and_sizeless_types_are_refused_by_name() {
	start_module VK204-25
	sim identity 0x22
	refuses_to_start graphic "$DEVICE" "$MOUNT"
	sim identity 0xee
	refuses_to_start 'ee.*model=' "$DEVICE" "$MOUNT"
	sim identity 0x4f
	refuses_to_start 'MOS.*size=' "$DEVICE" "$MOUNT"

	expect 0 sim count text
	holds not is_mounted
}

run_cases "$@"
