#!/bin/sh
# Text as people produce it, and the eight slots that it shares with glyphs and widgets.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# shows FORMAT TEXT: the bytes of this printf format come to look like this text.
shows() {
	echo . >rows/1
	await . glass 1
	# shellcheck disable=SC2059 # the format is the point
	printf "$1" >rows/1
	await "$2" glass 1
}

visible() {
	squeeze <visible
}

# picture COLUMN ROW...: the dots of those cells.
picture() {
	while [ $# != 0 ]; do
		sim dots "$1" "$2"
		shift 2
	done
}

case_every_encoding_gives_the_same_row() {
	start VK204-25
	shows 'Kühl 21°C\n' 'Kühl 21°C'
	shows 'Ku\314\210hl\n' Kühl
	shows 'K\374hl 21\260C\r\n' 'Kühl 21°C'
	shows '\357\273\277Kühl' Kühl
	shows '\377\376K\0\374\0h\0l\0\r\0\n\0' Kühl
	shows '\376\377\0K\0\374\0h\0l' Kühl
}

case_terminal_output_is_cleaned_up() {
	start VK204-25
	shows '\033[1;31mred\033[0m\033[K \033]0;title\007ok\n' 'red ok'
	shows 'a\tb\n' 'a       b'
	shows 'x\016\037\177y\n' xy
	shows '\223it\222s\224\n' "\"it's\""
	shows 'a\\b~c\n' 'a\b~c'
}

case_one_grapheme_takes_one_cell() {
	start VK204-25
	echo '21°C ş þ👨‍👩‍👧!' >rows/1
	await_match '^21°C . ..!$' glass
	expect_match '^21°C ş þ.!$' visible

	holds handle wt rows/2 write "$(printf 'a\303')" write "$(printf '\274b')" close
	await aüb glass 2
}

case_katakana_keep_their_voicing_marks() {
	start VK204-25
	lines 'ｶﾞｽ ﾊﾟﾝ' 'アイウ ガ' '52 ㎡' >screen
	settle
	expect_match '^b6 de bd 20 ca df dd 20' sim codes 1
	expect_match '^b1 b2 b3 20 b6 de 20' sim codes 2
	expect '52 ?' glass 3
}

case_a_glyph_may_be_written_as_python_has_it() {
	start VK204-25
	lines '# arrow' 'bytes([' ' 4,  # ..#..' ' 14, 21, 4, 4, 4,' ' 4,  # foot' '])' >chars/live/0
	await "$(lines ..#.. .###. '#.#.#' ..#.. ..#.. ..#.. ..#.. .....)" sim slot 0

	# Seven numbers are a glyph, but one that is still being written is not stored twice.
	lines 1 2 3 4 5 6 7 8 | holds handle wt chars/bank1/0 copy 2 close
	settle
	expect .#... eval 'sim bank 1 0 | tail -n 1'
	expect 1 sim count permanent
}

case_letters_beyond_the_rom_are_drawn_then_approximated() {
	start VK204-25
	echo 'ąćęłńśźż' >rows/1
	await 'ąćęłńśźż' visible
	settle
	expect 8 eval 'sim codes 1 | tr " " "\n" | grep "^0[0-7]" | sort -u | wc -l'
	before=$(picture 1 1 2 1 3 1 4 1 5 1 6 1 7 1 8 1)

	echo 'čšž' >rows/2
	await csz glass 2
	expect "$before" picture 1 1 2 1 3 1 4 1 5 1 6 1 7 1 8 1

	echo >rows/1
	await '|čšž' visible
}

case_a_users_glyph_keeps_its_shape_when_slots_run_out() {
	start VK204-25
	lines "$GLYPH" >chars/live/0
	printf '\000\n' >rows/1
	mkdir widgets/bar
	echo 'hbar row=1 col=2 width=10' >widgets/bar/layout
	echo 47 >widgets/bar/value
	settle
	before=$(picture 1 1 2 1 6 1)

	echo 'ąćęłńśźżčšžğ▁▂▃▄▅▆▇' >rows/2
	settle
	expect "$GLYPH" sim dots 1 1
	expect "$before" picture 1 1 2 1 6 1
	expect_match '^[^ ]{12}' glass 2

	: >chars/live/0
	echo >rows/1
	eventually not prints "$GLYPH" sim slot 0
}

case_glyphs_are_taken_as_editors_print_them() {
	start VK204-25
	turns chars/live/0 '17 10 4 31 16 24 28 1' "$GLYPH"
	turns chars/live/1 '{0x11, 0x0A, 0x04, 0x1F, 0x10, 0x18, 0x1C, 0x01}' "$GLYPH"
	turns chars/live/2 "$(lines "$GLYPH" | tr '#.' 10 | sed 's/.*/0b&,/')" "$GLYPH"
	turns chars/live/3 "$(lines "$GLYPH" | tr '#.' 10)" "$GLYPH"
	turns chars/live/4 "$(lines "$GLYPH" | tr '#.' 'X ')" "$GLYPH"
	turns chars/live/5 "$(lines "$GLYPH" | head -n 7)" "$(lines "$GLYPH" | sed '$s/#/./')"
}

case_polish_a_bar_and_a_clock_show_together() {
	start VK204-25
	echo 'Zażółć 21°C' >rows/1
	mkdir widgets/bar widgets/clock
	echo 'hbar row=2 col=1 width=20' >widgets/bar/layout
	echo 50 >widgets/bar/value
	echo 'digits row=3 col=1 size=medium' >widgets/clock/layout
	echo 12:34 >widgets/clock/value
	settle

	expect_match '^Zażółć 21°C\|█{10}\|' visible
	expect_match '^Za[^ ?zolc]{4} 21°C$' glass 1
	expect '██████████' glass 2
	for row in 3 4; do
		expect_match '[^ ]' glass $row
		holds not matches '[0-9?]' glass $row
	done
}

case_the_log_scrolls_up_and_wraps() {
	start VK204-25
	echo one >log
	await '|||one' glass

	lines two "$(repeated x 20)yz" >log
	await "one|two|$(repeated x 20)|yz" glass
	seq 500 >log
	await '497|498|499|500' glass
}

case_a_long_row_scrolls_and_is_not_restarted_by_an_update() {
	start VK204-25
	reads overflow clip
	echo scroll >overflow
	echo fits >rows/2
	long=abcdefghijklmnopqrstuvwxyz0123456789

	# The row is rewritten far more often than it moves.
	while echo "$long$(date +%N)" >rows/1; do sleep 0.1; done &
	await_match '^[e-z].*\|fits$' glass
	kill $!

	echo clip >overflow
	await 'abcdefghijklmnopqrst|fits' glass
}

case_the_cursor_stays_where_it_is_put() {
	start VK204-24-USB
	reads cursor off

	turns cursor 'block 5 2' 'block 5 2'
	echo 'text moves it' >rows/4
	settle
	await 'block 5 2' sim cursor
	turns cursor 'underline 20 4' 'underline 20 4'
	await 'underline 20 4' sim cursor

	refuses ERANGE cursor 'block 21 1'
	refuses EINVAL cursor 'block 3'
	turns cursor off off
	await off sim cursor
}

case_a_model_without_an_underline_refuses_it() {
	start VK204-25
	refuses EINVAL cursor 'underline 1 1'
}

case_startup_uses_bank_0_and_the_rom() {
	start VK204-25
	lines "$GLYPH" >chars/bank0/2
	printf '\002 5°\\ ż\n' >startup
	settle

	stop_daemon
	sim power cycle
	await '② 5°\ z' glass
	expect "$GLYPH" sim dots 1 1
}

run_cases "$@"
