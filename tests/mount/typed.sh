#!/bin/sh
# Every writable file, given its value as people type it and as editors save it.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

SAVED_FORMS='crlf cr bom utf16le utf16be unended trailing_blanks'
TYPED_FORMS="$SAVED_FORMS upper padded leading_blanks trailing_spaces"
PIECE=4096

# as FORM: rewrites standard input.
as() {
	case $1 in
	crlf) sed 's/$/\r/' ;;
	cr) tr '\n' '\r' ;;
	bom) printf '\357\273\277' && cat ;;
	utf16le) as crlf | as bom | iconv -f UTF-8 -t UTF-16LE ;;
	utf16be) as bom | iconv -f UTF-8 -t UTF-16BE ;;
	unended) head -c -1 ;;
	trailing_blanks) cat && printf '\n\n' ;;
	trailing_spaces) cat && printf '  \t\n' ;;
	leading_blanks) printf '\n\n' && cat ;;
	upper) tr '[:lower:]' '[:upper:]' ;;
	padded) sed 's/.*/  &\t /' ;;
	esac
}

# write_as FORM FILE TEXT: in writes of $PIECE bytes.
write_as() {
	lines "$3" | as "$1" >"$WORK/form"
	handle wt "$2" copy "$PIECE" close <"$WORK/form" || fail "$2 refused its text as $1"
}

# agrees FORMS FILE TEXT OTHER_TEXT [FILE_TO_READ]: each form leaves what the clean one does.
agrees() {
	result=${5:-$2}
	holds put "$2" "$4"
	other=$(cat "$result")
	holds put "$2" "$3"
	eventually not prints "$other" cat "$result"
	clean=$(cat "$result")

	for form in $1; do
		lines "$4" >"$2"
		await "$other" cat "$result"
		write_as "$form" "$2" "$3"
		patiently prints "$clean" cat "$result" || fail "$2 as $form gave: $(cat "$result")"
	done
}

value() {
	agrees "$TYPED_FORMS" "$@"
}

text() {
	agrees "$SAVED_FORMS" "$@"
}

OTHER_GLYPH='1 1 1 1 1 1 1 1'

# Three bytes at a time split marks, characters and line endings.
for_each text_files '4096 3'
case_text_files() {
	PIECE=$1
	start VK204-25
	text rows/1 'Grüße 5€' other
	text screen "$(lines één '' drie)" other
	text alert 'Tür offen' other visible
	echo >alert
	agrees "${SAVED_FORMS% *}" log "$(lines ä b c d)" "$(seq 4)" screen

	mkdir widgets/label
	echo text >widgets/label/layout
	text widgets/label/value Grüße other
}

case_pages_and_widgets() {
	start VK204-25
	mkdir pages/p widgets/bar
	value overflow scroll clip
	value alert_seconds 08 1
	value rotate_seconds 0x0a 1
	value pages/p/priority -3 1
	value pages/p/timeout 30 0
	value widgets/bar/layout 'hbar row=2 from=right max=12.5' hbar
	value widgets/bar/value 42,5% 1
	value cursor 'block 3 2' off
}

case_outputs_and_sensors() {
	start VK204-24-USB
	value brightness 33% 3
	value power false on
	value sleep_after 600 0
	value gpo/5 yes no
	value fans/1/pwm 0xa0 0
	value hwmon/pwm2 99 0
	value fans/1/pulses 4 2
	value pwm_frequency 38.2 1
	value onewire_bus/interval 60 5
}

case_glyphs_and_keypad() {
	start VK202-25
	text chars/live/0 "$GLYPH" "$OTHER_GLYPH"
	value chars/live/0 '{0x11, 0x0a, 4, 31, 0b10000, 24, 28, 1}' "$OTHER_GLYPH"
	text chars/bank1/0 "$GLYPH" "$OTHER_GLYPH"
	echo "$OTHER_GLYPH" >chars/bank2/0
	value chars/load 1 2 chars/live/0
	agrees "$SAVED_FORMS padded leading_blanks" keypad/map "$(lines 'A up' 'B zurück')" 'C x'
	value keypad/debounce_ms 131 52
	value keypad/repeat updown off
}

case_triggers_and_transactions() {
	start_with_probe
	for form in $TYPED_FORMS; do
		write_as "$form" keypad/clear yes
		write_as "$form" onewire_bus/rescan yes
		lines 'reset cc be 2' | as "$form" >"$WORK/request"
		expect '58 01' handle rw onewire_bus/transaction copy 99 read 99 <"$WORK/request"
	done
}

# A form that meant something else would be a second permanent write, or read back differently.
# stored FORMS FILE TEXT
stored() {
	holds put "$2" "$3"
	settle
	clean=$(cat "$2")
	holds test -n "$clean"
	writes=$(sim count permanent)

	for form in $1; do
		write_as "$form" "$2" "$3"
		expect "$clean" cat "$2"
	done
	settle
	expect "$writes" sim count permanent
}

case_permanent_files_of_new_firmware() {
	start LK204-25
	stored "$SAVED_FORMS" startup "$(lines Grüße '' ' drei')"
	stored "$SAVED_FORMS" chars/bank0/0 "$GLYPH"
	stored "$SAVED_FORMS" config/customer_data 'rack 4'
	stored "$SAVED_FORMS" config/key_codes "$(lines BACDEFGHIJKLMNOPQRSTUVWXY bacdefghijklmnopqrstuvwxy)"
	stored "$TYPED_FORMS" config/baud 19200
	stored "$TYPED_FORMS" config/i2c_address 0x2a
	stored "$TYPED_FORMS" defaults/brightness 50%
	stored "$TYPED_FORMS" defaults/contrast 0x7f
	stored "$TYPED_FORMS" defaults/power on
	stored "$TYPED_FORMS" defaults/gpo/1 true
	stored "$TYPED_FORMS" defaults/cursor off
	stored "$TYPED_FORMS" defaults/lock comms
	value config/lock comms none
	value contrast 0x1f 1
}

case_permanent_files_of_old_firmware() {
	start VK204-24-USB
	stored "$TYPED_FORMS" defaults/fans/1/pwm 50%
	stored "$TYPED_FORMS" defaults/pwm_frequency 38,2
	stored "$TYPED_FORMS" defaults/keypad/debounce_ms 131
	stored "$TYPED_FORMS" defaults/keypad/repeat resend

	write_as utf16le config/serial_number '  ONCE 0XBEEF '
	await 0xbeef cat config/serial_number
}

run_cases "$@"
