#!/bin/sh
# Floods, junk, many handles, and tools that walk the whole tree.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

KINDS='rows/1 screen log alert widgets/w/layout widgets/w/value brightness gpo/1 cursor chars/live/0
chars/bank1/0 startup keypad/map config/key_codes defaults/power onewire_bus/transaction'

start_measured() {
	forgo_quarantine
	start VK204-25
	mkdir widgets/w
	echo 'spark row=4' >widgets/w/layout
	settle
	baseline=$(memory)
}

is_unharmed() {
	echo >alert
	rmdir widgets/w
	echo unharmed >screen
	await unharmed glass
	holds test "$(memory)" -lt $((baseline + 4096))
}

# The same 4 MB of noise on every run.
noise() {
	LC_ALL=C awk 'BEGIN { srand(1); for (i = 0; i < 65536; i++) printf "%c", rand() * 256 }' >"$WORK/block"
	for _ in $(seq 64); do cat "$WORK/block"; done
}

module_state() {
	sim glass && sim outputs && sim stored
}

case_a_line_ends_at_4096_bytes() {
	start VK204-25
	turns rows/1 "$(repeated x 4096)" "$(repeated x 4096)"
	refuses EFBIG rows/1 "$(repeated y 4097)"
	expect_match 4096 cat error
}

case_a_gigabyte_line_is_refused_at_once() {
	start_measured
	for file in $KINDS; do
		tr '\0' x </dev/zero | head -c 1G | fails_with EFBIG handle wt "$file" copy 65536 close
	done
	is_unharmed
	expect 0 sim count permanent
}

case_noise_is_shown_or_refused() {
	start_measured
	noise >"$WORK/noise"

	for file in $KINDS raw; do
		handle wt "$file" copy 65536 close <"$WORK/noise" || expect_match "$file" cat error
	done
	is_unharmed
	expect 0 sim count permanent
}

case_a_stream_of_lines_has_no_limit() {
	start_measured
	for file in rows/1 screen log alert; do
		yes | head -c 2M | holds handle wt $file copy 65536 close
	done
	yes 50 | head -c 1M | holds handle wt widgets/w/value copy 65536 close
	yes 1 | head -c 1M | holds handle wt gpo/1 copy 65536 close
	await 255 sim outputs 1
	is_unharmed
}

case_a_flood_of_stored_values_does_not_wait_for_the_disk() {
	start VK204-24-USB
	yes "$(lines 1 4)" | head -c 1M | holds handle wt fans/1/pulses copy 65536 close
	restart_daemon
	reads fans/1/pulses 4
}

case_yes_is_refused_where_it_can_never_make_sense() {
	start_measured
	for file in brightness chars/live/0 chars/bank1/0 startup keypad/map config/key_codes; do
		yes | holds not handle wt $file copy 65536 close
	done
	is_unharmed
	expect 0 sim count permanent
}

case_a_writer_blocked_on_raw_can_be_killed() {
	start_measured
	yes 0123456789 | tr -d '\n' >raw &
	await_match 0123 glass

	kill $!
	eventually has_ended $!
	is_unharmed
}

case_a_thousand_handles_that_never_read_hold_nothing_up() {
	start_measured
	for file in events status; do
		handle r $file more 999 pause "$WORK/never" >>"$WORK/held" &
	done
	handle w rows/2 more 999 pause "$WORK/never" >>"$WORK/held" &
	await 3 grep -c paused "$WORK/held"

	sim type ABCD 100
	await 400 sim count pressed
	is_unharmed
}

case_tools_that_walk_the_tree_finish_and_change_nothing() {
	start_with_probe refresh=0
	echo needle >rows/2
	mkdir -p pages/p/widgets/w
	settle
	sim press A
	before=$(module_state)

	expect './rows/2 ./screen ./visible' eval 'grep -rls needle . | sort | paste -s -d " "'
	expect ./rows/2 find . -path './rows/*' -size +1c
	holds ls -lR >"$WORK/listing"

	# An ordinary user may not read the write-only files.
	cp -r . "$WORK/copy" || holds not is_root
	tar -cf "$WORK/archive.tar" . || holds not is_root
	reads "$WORK/copy/rows/2" needle
	reads "$WORK/copy/onewire/$PROBE" 21.5
	expect needle tar -xOf "$WORK/archive.tar" ./rows/2

	settle
	expect "$before" module_state
	expect 0 sim count permanent
	expect A next_key
}

run_cases "$@"
