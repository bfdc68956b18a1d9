#!/bin/sh
# Brightness, power and the general-purpose outputs, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each brightness_and_power_reach_the_glass "$MODELS"
case_brightness_and_power_reach_the_glass() {
	start "$1"
	reads max_brightness 3
	reads brightness 3
	reads power 1

	for level in 0 1 2 3; do
		turns brightness $level $level
		await $level sim brightness
	done

	turns power off 0
	await 0 sim setting display
	turns power on 1
	await 1 sim setting display
}

for_each each_output_switches_alone "$MODELS"
case_each_output_switches_alone() {
	start "$1"
	echo text >rows/1

	for output in gpo/*; do
		reads "$output" ''
		turns "$output" on 1
		await 255 sim outputs "${output#gpo/}"
		expect 255 eval 'sim outputs | tr " " "\n" | grep -vx 0'

		turns "$output" off 0
		await 0 sim outputs "${output#gpo/}"
	done
	expect text glass
}

case_mounting_switches_no_output() {
	start_module VK204-25 --do 'store gpo2 255' --do 'power cycle'
	before=$(sim outputs)
	expect 255 sim outputs 2

	start_daemon
	settle
	stop_daemon
	expect "$before" sim outputs
	expect 0 sim count 0x56
	expect 0 sim count 0x57
}

case_the_same_brightness_is_sent_once() {
	start VK204-25 refresh=0
	settle
	sim forget counters

	for _ in $(seq 1000); do
		echo 1 >brightness
	done
	settle
	expect 1 sim brightness
	expect 1 sim count 0x59
	expect 0 sim count permanent
}

run_cases "$@"
