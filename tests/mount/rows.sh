#!/bin/sh
# Text in rows/ and screen, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each every_row_shows_and_reads_back "$MODELS"
case_every_row_shows_and_reads_back() {
	start "$1"
	reads info/model "$1"
	reads status online

	for row in rows/*; do
		echo "this is $row" >"$row"
	done
	for row in rows/*; do
		await "this is $row" glass "${row#rows/}"
		reads "$row" "this is $row"
	done
	expect "$(sim glass)" cat visible
}

for_each a_full_or_long_row_leaves_the_others_alone "$MODELS"
case_a_full_or_long_row_leaves_the_others_alone() {
	start "$1"
	echo below >rows/2

	echo 12345678901234567890 >rows/1
	await '12345678901234567890|below' glass

	echo abcdefghijklmnopqrstuvwxy >rows/1
	await 'abcdefghijklmnopqrst|below' glass
	reads rows/1 abcdefghijklmnopqrstuvwxy
}

case_a_stored_auto_scroll_never_moves_the_rows() {
	start_module VK204-25 --do 'store scroll 1' --do 'power cycle'
	start_daemon
	upper="$(repeated a 20)|$(repeated b 20)|$(repeated c 20)"
	last=$(repeated d 20)
	echo "$upper|$last" | tr '|' '\n' >screen

	while [ -n "$last" ]; do
		await "$upper|$last" glass
		last=${last%d}
		echo "$last" >rows/4
	done
	await "$upper" glass
}

case_screen_replaces_every_row() {
	start VK204-25
	lines one two three four >screen
	await 'one|two|three|four' glass
	reads rows/3 three
	reads screen "$(lines one two three four)"

	lines first '' third >screen
	await 'first||third' glass

	: >screen
	await '' glass
}

case_no_byte_of_text_becomes_a_command() {
	start VK204-25
	echo kept >rows/2
	settle

	printf 'a\376Xb\n' >rows/1
	await_match '^a.Xb\|kept$' glass
	reads rows/1 aþXb

	# shellcheck disable=SC2059 # octal escapes for each byte but the line endings
	printf "$(seq 0 255 | grep -vxE '10|13' | xargs printf '\\376\\%03o')" >rows/1
	settle
	expect kept glass 2
	expect 0 sim count permanent
}

case_the_last_of_a_flood_wins() {
	start VK204-25
	for count in $(seq 300); do
		lines "$count" "$((count * 7))" "$((count * 13))" "frame $count" >screen
	done
	await '300|2100|3900|frame 300' glass
}

case_fsync_returns_once_the_module_has_the_text() {
	start VK204-25
	lines "$(repeated w 20)" "$(repeated x 20)" "$(repeated y 20)" "$(repeated z 20)" >screen
	holds sync rows/1

	kill -STOP "$DAEMON_PID"
	expect "$(repeated z 20)" glass 4
	kill -CONT "$DAEMON_PID"
}

run_cases "$@"
