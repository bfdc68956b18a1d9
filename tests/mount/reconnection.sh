#!/bin/sh
# A pulled cable, a lost supply and a swapped module, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each everything_returns_with_the_module "$MODELS"
case_everything_returns_with_the_module() {
	start "$1" refresh=1
	lines "$GLYPH" >chars/live/1
	printf 'before \001\n' >rows/1
	echo 1 >brightness
	echo on >gpo/1
	settle

	unplug
	reads visible ''
	turns rows/2 meanwhile meanwhile
	turns gpo/3 on 1
	fails_with ENODEV handle w rows/1 fsync

	replug
	await 'before ①|meanwhile' glass
	await "$GLYPH" sim slot 1
	await 1 sim brightness
	await_match '^255 0 255' sim outputs
	expect 0 sim count permanent
}

case_a_reader_of_keys_outlasts_the_cable() {
	start VK204-25 refresh=1
	cat keys >"$WORK/keys" &

	unplug
	replug
	settle
	sim press K
	await K cat "$WORK/keys"
}

case_a_named_model_mounts_before_it_is_attached() {
	allow_log offline
	start_module VK204-25
	sim unplug
	start_daemon model=vk204-25

	reads status offline
	echo waiting >rows/1
	replug
	await waiting glass
}

case_a_silent_power_cycle_heals_by_the_next_refresh() {
	start VK204-25 refresh=1
	allow_log offline
	lines one two three four >screen
	echo on >gpo/2
	echo 0 >brightness
	settle

	sim power cycle
	await 'one|two|three|four' glass
	await 255 sim outputs 2
	await 0 sim brightness
	await 0 sim setting scroll

	# The power may have gone in the middle of a command.
	sim forget violations
}

case_a_different_model_gets_none_of_the_old_ones_commands() {
	start VK204-25 refresh=1
	echo mine >rows/1
	echo on >gpo/6
	settle

	unplug
	allow_log VFD2041
	sim model VFD2041
	sim forget counters
	sim replug
	await_match VFD2041 cat "$WORK/daemon.log"
	reads status offline
	expect 0 sim count text
	expect 0 sim count 0x57

	sim unplug
	sim model VK204-25
	replug
	await mine glass
	await 255 sim outputs 6
}

run_cases "$@"
