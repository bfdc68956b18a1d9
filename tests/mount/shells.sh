#!/bin/sh
# The ways in which shells and everyday tools write a row.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

SHELLS='bash dash busybox'

# in_shell SHELL SCRIPT
in_shell() {
	needs "$1"
	if [ "$1" = busybox ]; then busybox sh -ec "$2"; else "$1" -ec "$2"; fi
}

# leaves TEXT SHELL SCRIPT: the script leaves this text in the first row.
leaves() {
	holds in_shell "$2" "$3"
	await "$1" cat rows/1
	await "$1" glass 1
}

for_each redirections_set_and_clear_a_row "$SHELLS"
case_redirections_set_and_clear_a_row() {
	needs "$1"
	start VK204-25
	leaves one "$1" 'echo one > rows/1'
	leaves two "$1" 'echo two >> rows/1'
	leaves '' "$1" ': > rows/1'
	leaves three "$1" 'printf three > rows/1'
	leaves three "$1" ': >> rows/1'
	leaves '' "$1" 'echo > rows/1'
	leaves last "$1" 'printf "first\nlast\n\n\n" > rows/1'
	leaves 'in parts' "$1" '{ printf "in "; /bin/true; env printf par; printf ts; } > rows/1'
	leaves 100% "$1" 'printf "10%%\r50%%\r100%%" > rows/1'
	leaves windows "$1" 'printf "windows\r\n" > rows/1'
	leaves here "$1" "$(lines 'cat > rows/1 <<END' here END)"
}

for_each a_loop_on_one_handle_shows_each_line "$SHELLS"
case_a_loop_on_one_handle_shows_each_line() {
	needs "$1"
	start VK204-25

	# shellcheck disable=SC2016 # for the inner shell
	in_shell "$1" 'for n in 1 2 3; do
		echo "tick $n"
		until [ -e "$WORK/seen$n" ]; do sleep 0.05; done
	done > rows/1' &
	for tick in 1 2 3; do
		await "tick $tick" glass
		touch "$WORK/seen$tick"
	done
	ends_with 0 $!
}

for_each values_and_frames_work_in_each_shell "$SHELLS"
case_values_and_frames_work_in_each_shell() {
	needs "$1"
	start VK204-24-USB

	holds in_shell "$1" 'printf "a\nb\nc\n" > screen; printf 2 > brightness; echo on > gpo/5
		{ echo "#...#"; echo ".#.#."; env printf "..#..\n#####\n"
		  printf "#....\n##...\n###..\n....#\n"; } > chars/live/0'
	await 'a|b|c' glass
	await 2 sim brightness
	await 255 sim outputs 5
	await "$GLYPH" sim slot 0

	# shellcheck disable=SC2016 # for the inner shell
	expect 2 in_shell "$1" 'read level < brightness; echo $level'
	holds not in_shell "$1" 'echo 9 > brightness' 2>/dev/null
	reads brightness 2
}

for_each read_takes_one_key "$SHELLS"
# shellcheck disable=SC2016 # for the inner shell
case_read_takes_one_key() {
	needs "$1"
	start VK204-25

	sim press AB
	expect A in_shell "$1" 'read key < keys; echo $key'
	expect B in_shell "$1" 'read key < keys; echo $key'
	[ "$1" != dash ] || return 0

	expect none in_shell "$1" 'read -t 1 key < keys || echo none'
	sim press C
	expect C in_shell "$1" 'read -t 30 key < keys; echo $key'
}

case_tee_cp_dd_and_truncate_write_a_row() {
	start VK204-25
	echo copied >"$WORK/text"

	leaves teed dash 'echo teed | tee rows/1 rows/2'
	leaves copied dash "cp $WORK/text rows/1"
	leaves bytewise dash 'echo bytewise | dd of=rows/1 bs=1 status=none'
	leaves short dash 'echo short | dd of=rows/1 conv=notrunc,fsync status=none'
	leaves teed dash 'cp rows/2 rows/1'
	leaves teed dash 'touch rows/1'
	leaves '' dash 'truncate -s 0 rows/1'
}

case_vim_edits_a_row_and_the_screen() {
	needs vim
	start VK204-25
	echo 'old words' >rows/1

	leaves 'new words' dash 'vim -N -u NONE -i NONE -es -c s/old/new/ -c wq rows/1'
	holds vim -N -u NONE -i NONE -es -c '3s/.*/third/' -c wq screen
	await 'new words||third' glass
	expect '1 2 3 4' joined ls -A rows
}

case_sed_and_mv_work_or_leave_the_row_alone() {
	start VK204-25
	echo old >rows/1
	echo new >"$WORK/text"

	if sed -i s/old/new/ rows/1; then reads rows/1 new; else reads rows/1 old; fi
	echo old >rows/1
	if mv "$WORK/text" rows/1; then reads rows/1 new; else reads rows/1 old; fi
	expect '1 2 3 4' joined ls -A rows
}

case_truncation_never_flashes_a_blank_row() {
	start VK204-25 refresh=0
	echo steady >rows/1
	settle
	sim forget counters

	exec 3>rows/1
	settle
	expect steady glass
	echo steady >&3
	exec 3>&-

	settle
	expect 0 sim count text
	expect 0 sim count 0x58
}

case_a_frame_ends_when_full_at_a_form_feed_or_at_close() {
	start VK204-25
	echo before >screen
	exec 3>screen

	lines a b >&3
	settle
	expect before glass
	lines c d ignored >&3
	await 'a|b|c|d' glass

	printf '\fe\n\f' >&3
	await e glass
	printf 'f\ng' >&3
	exec 3>&-
	await 'f|g' glass
}

case_writers_of_one_row_do_not_mix() {
	start VK204-25
	exec 3>rows/1 4>rows/1

	printf left >&3
	printf right >&4
	echo ' one' >&3
	await 'left one' glass
	echo ' one' >&4
	await 'right one' glass
}

run_cases "$@"
