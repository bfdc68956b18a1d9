#!/bin/sh
# A million writes through the mount, with faults on the line.
: "${CASE_SECONDS:=800}"
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

cause_faults() {
	while :; do
		for fault in 'lose in 1 40' 'double out 1 3' 'power cycle' 'double in 1 70' 'lose out 2 5'; do
			sim "$fault"
			sleep 0.7
		done
	done
}

# write_lines COUNT: one write() each.
write_lines() {
	seq -f '%09.0f' "$1" >"$WORK/lines"
	holds handle wt rows/1 copy 10 close <"$WORK/lines"
}

case_the_glass_ends_right_and_memory_unchanged() {
	forgo_quarantine
	start_with_probe refresh=1
	allow_log offline
	echo on >gpo/5
	cause_faults &
	faults=$!

	write_lines 100000
	before=$(memory)
	write_lines 1000000
	holds test "$(memory)" -le $((before + 256))

	kill $faults
	sim lose in 0
	sim lose out 0
	sim power cycle
	await 001000000 glass
	await 255 sim outputs 5
	await 21.5 cat "onewire/$PROBE"
	settle
	sim forget violations
}

run_cases "$@"
