#!/bin/sh
# The module's own protocol through raw, and flow control.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# send FORMAT: the bytes of a printf format, in one write.
send() {
	# shellcheck disable=SC2059 # the format is the point
	printf "$1" | handle w raw copy 4096 close
}

case_the_picture_stays_until_text_is_written() {
	start VK204-25 refresh=1
	echo files >rows/1
	await files glass

	holds send '\376X\376G\003\002raw text'
	await '|  raw text' glass
	reads visible ''
	sleep 2
	expect '|  raw text' glass

	echo again >rows/3
	await 'files||again' glass
}

case_a_command_may_be_split_over_writes() {
	start VK204-25
	printf '\376X\376G\005\001split' | holds handle w raw copy 1 close
	await '    split' glass
}

case_the_firmwares_own_bars_draw_and_glyphs_come_back() {
	start VK204-25
	lines "$GLYPH" >chars/live/0
	settle

	holds send '\376X\376h\376|\001\001\000\017'
	await '███' glass

	printf '\000\n' >rows/1
	await "$GLYPH" sim dots 1 1
}

case_modes_changed_through_raw_are_put_back() {
	start VK204-25 refresh=0
	holds send '\376Q\376D'
	await 1 sim setting scroll

	lines a b c "$(repeated d 20)" >screen
	await "a|b|c|$(repeated d 20)" glass
}

case_queries_permanent_writes_and_unknown_commands_are_refused() {
	start VK204-25
	echo kept >rows/1

	fails_with EPERM send '\3767'
	fails_with EPERM send '\376\221\001'
	expect_match defaults/ cat error
	fails_with EPERM send '\376\223\001'
	fails_with EPERM send '\3769\147'
	expect_match config/baud cat error
	fails_with EPERM send "\\376@$(repeated x 80)"
	expect_match startup cat error
	fails_with EINVAL send '\376\001'
	fails_with EINVAL send '\376J'
	fails_with EINVAL send '\376G\001'

	settle
	expect kept glass
	expect 0 sim count permanent
}

# What LCD Smartie and lcd4linux send first, and then Remember off.
for_each commands_that_ask_for_what_holds_pass_as_nothing "LK204-25 $MODELS"
case_commands_that_ask_for_what_holds_pass_as_nothing() {
	start "$1"
	holds send '\376K\376A\376XReady'
	await Ready glass

	holds send '\376T\376X\376K\376R\376D\376A\376`\376B\000\376\223\000Set'
	await Set glass

	echo files >rows/1
	holds send '\376A\376\223\000'
	settle
	reads visible "$(sim glass)"
	expect files glass
	expect 0 sim count permanent
}

case_the_minutes_of_display_on_are_refused_and_not_dropped() {
	start VK204-25
	echo 0 >power

	fails_with EPERM send '\376B\001'
	expect_match sleep_after cat error
	reads power 0

	holds send '\376B\000'
	reads power 1
}

case_an_opcode_means_what_it_means_on_this_model() {
	start VK204-24-USB
	holds send '\376\300\001\100'
	await 64 sim outputs 1
	fails_with EPERM send '\376\301\001'
}

case_a_long_stream_arrives_whole() {
	start VK204-25 refresh=0
	settle
	sim forget counters

	repeated 0123456789 600 | holds handle w raw copy 1000 close
	settle
	expect 6000 sim count text
}

case_flow_control_holds_text_while_the_module_is_busy() {
	start VK202-25 refresh=0
	settle
	holds test "$(sim count 0x3a)" -ge 1

	sim busy 1500
	for letter in a b c d e f g h i j k l; do
		lines "$(repeated $letter 20)" "$(repeated $letter 20)" >screen
		sleep 0.05
	done
	await 'llllllllllllllllllll|llllllllllllllllllll' glass
	no_key_waits
}

run_cases "$@"
