#!/bin/sh
# Which files exist on each model, and what cannot be done to them.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

COMMON='alert alert_seconds brightness chars cursor error events gpo info log max_brightness metrics
onewire overflow pages power raw rotate_seconds rows screen sleep_after startup status visible widgets'

# has NAME... and lacks NAME...
has() {
	for path; do holds test -e "$path"; done
}

lacks() {
	for path; do fails_with ENOENT stat "$path"; done
}

# describes MODEL TYPE ROWS OUTPUTS
describes() {
	# shellcheck disable=SC2086 # a list of words
	has $COMMON
	reads info/model "$1"
	expect_match "^(0x)?$2$" cat info/type
	reads info/columns 20
	reads info/rows "$3"
	reads info/device "$DEVICE"
	expect_match . cat info/firmware
	expect "$(seq "$3")" ls rows
	expect "$(seq "$4")" ls gpo
	expect 'bank0 bank1 bank2 bank3 bank4 live load' joined ls chars
	expect "$(seq 0 7)" ls chars/bank4
	lacks contrast rows/0 rows/01 "rows/$(($3 + 1))" gpo/0 "gpo/$(($4 + 1))" chars/live/8
}

case_the_vk204_25_has_its_files() {
	start VK204-25
	describes VK204-25 0f 4 6
	has keys keypad/map onewire_bus/rescan defaults/brightness defaults/lock config/lock \
		config/baud config/i2c_address config/customer_data config/key_codes
	lacks fans pwm_frequency config/serial_number
}

case_the_vk202_25_has_its_files() {
	start VK202-25
	describes VK202-25 0e 2 6
	has keys keypad/map config/baud config/i2c_address config/serial_number
	lacks fans onewire_bus defaults config/lock config/customer_data config/key_codes
	expect '' ls onewire
}

case_the_vk204_24_usb_has_its_files() {
	start VK204-24-USB
	describes VK204-24-USB 39 4 7
	has keys keypad/map pwm_frequency onewire_bus/transaction hwmon/pwm4 hwmon/fan4_input \
		defaults/fans/4/pwm defaults/pwm_frequency config/serial_number
	lacks config/baud config/i2c_address config/lock config/key_codes
	expect "$(seq 4)" ls fans
	expect 'pulses pwm rpm' joined ls fans/1
}

case_the_vfd2041_has_its_files() {
	start VFD2041
	describes VFD2041 0c 4 3
	has defaults/brightness config/baud config/lock config/customer_data
	lacks keys keypad fans onewire_bus config/key_codes defaults/keypad
}

case_a_unit_that_cannot_answer_lacks_the_files_that_need_it_to() {
	allow_log 'write.only'
	start VK204-24-USB write_only,model=VK204-24-USB
	has fans/1/pwm hwmon/pwm1 gpo/1 cursor raw chars/live/0
	lacks fans/1/rpm fans/1/pulses hwmon/fan1_input info/type info/firmware onewire_bus
	holds not matches fan_rpm cat metrics

	restart_daemon model=generic,size=20x4
	mkdir pages/p
	has rows/4 pages/p/rows/4
	lacks cursor pages/p/cursor sleep_after raw chars startup config colour
}

case_a_colour_is_hex_or_three_numbers() {
	start_module VK204-25
	start_daemon model=adafruit
	reads colour ''
	turns colour '#FF8000' '#ff8000'
	turns colour '1, 2, 100%' '#0102ff'
	for value in red '#ff80' '#ff800000' '1 2' '1 2 3 4'; do refuses EINVAL colour "$value"; done
	refuses ERANGE colour '1 2 256'
	holds handle w colour write '#1' write 02 write 030 close
	reads colour '#102030'

	# This simulator is no backpack, so only the file is on trial here.
	stop_daemon
	sim forget violations
}

for_each every_value_can_be_written_back_as_read "$MODELS"
case_every_value_can_be_written_back_as_read() {
	start "$1"
	mkdir pages/p widgets/w
	echo 'hbar row=1' >widgets/w/layout
	echo 42 >widgets/w/value
	echo text >rows/1

	find . -type f -perm -600 ! -name transaction ! -path './chars/live/*' >"$WORK/files"
	while read -r file; do
		value=$(cat "$file")
		[ -n "$value" ] || continue
		holds put "$file" "$value"
		expect "$value" cat "$file"
	done <"$WORK/files"
	settle
}

case_read_only_files_refuse_even_root() {
	start_with_probe
	for file in status error visible metrics max_brightness info/model fans/1/rpm \
		"onewire/$PROBE" hwmon/temp1_input; do
		fails_with EACCES put "$file" 1

		# For anyone else the kernel refuses, and the daemon never hears of it.
		! is_root || expect_match "$file" cat error
	done
	fails_with EACCES put events 1
}

case_fixed_files_cannot_be_made_moved_or_removed() {
	start VK204-25
	echo kept >rows/1

	fails_with EPERM touch new
	fails_with EPERM mkdir rows/5
	fails_with EPERM mkfifo pages/fifo
	fails_with EPERM ln -s rows/1 link
	fails_with EPERM ln rows/1 link
	fails_with EPERM rm -f rows/1
	fails_with EPERM rmdir onewire
	fails_with EPERM mv rows/1 rows/2
	expect_match . cat error
	reads rows/1 kept
}

case_bad_values_are_refused_with_the_cure() {
	start VK204-24-USB
	reads error ''
	echo 2 >brightness

	refuses ERANGE brightness 4
	expect_match '0.*3' cat error
	for value in -1 101% 99999999999999999999; do refuses ERANGE brightness $value; done
	for value in bright '1 2' 2x 0x; do refuses EINVAL brightness "$value"; done

	refuses EINVAL power maybe
	expect_match 'off.*on.*yes' cat error
	refuses EINVAL gpo/1 sideways
	refuses EINVAL overflow wrap
	expect_match 'clip.*scroll' cat error
	refuses ERANGE fans/1/pwm 256
	refuses ERANGE fans/1/pulses 0
	refuses ERANGE chars/load 5
	refuses ERANGE sleep_after -1
	refuses EINVAL alert_seconds soon
	refuses EINVAL keypad/repeat always

	settle
	expect 2 sim brightness
	expect '0 0 0 0 0 0 0' sim outputs
}

case_bad_glyphs_and_startup_screens_change_nothing() {
	start VK204-25
	lines "$GLYPH" >chars/live/0
	echo kept >startup
	settle

	for file in chars/live/0 chars/bank1/0; do
		refuses EINVAL $file "$(lines '#####' '#####')"
		refuses EINVAL $file "$(lines "$GLYPH" | tr '#' q)"
		refuses EINVAL $file '1 2 3 4 5 6 7 8 9'
		refuses ERANGE $file '1 2 3 4 5 6 7 32'
	done
	refuses EFBIG startup "$(repeated x 21)"
	refuses EFBIG startup "$(seq 5)"

	settle
	expect "$GLYPH" sim slot 0
	expect 1 sim count permanent
}

case_a_value_refused_line_by_line_stores_nothing() {
	start VK204-25
	holds not bash -c 'printf "%s\n" 1 2 3 4 5 > startup' 2>/dev/null
	holds not bash -c 'printf "%s\n" "#####" "#####" oops > chars/bank1/0' 2>/dev/null

	settle
	expect 0 sim count permanent
	reads startup ''
}

run_cases "$@"
