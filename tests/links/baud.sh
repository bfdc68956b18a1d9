#!/bin/sh
# Baud rates, on the links that have one.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

shows_text() {
	echo "$1" >rows/1
	await "$1" glass
}

for_each a_named_rate_is_used '9600 14400 115200'
case_a_named_rate_is_used() {
	start_module VK204-25 --do "store baud $1"
	start_daemon "baud=$1"
	shows_text "at $1"
}

for_each auto_finds_the_rate '9600 57600'
case_auto_finds_the_rate() {
	start_module VK204-25 --do "store baud $1"
	start_daemon baud=auto
	reads config/baud "$1"

	sim forget violations
	shows_text "at $1"
}

case_a_wrong_rate_is_named_with_a_cure() {
	start_module VK204-25 --do 'store baud 9600'

	refuses_to_start '19200.*baud=' "$DEVICE" "$MOUNT"
	sim forget violations
}

case_a_new_rate_is_followed_and_outlasts_the_cable() {
	start VK204-25
	turns config/baud 38400 38400
	await 38400 sim stored baud
	shows_text faster

	unplug
	replug
	shows_text 'still faster'
}

run_cases "$@"
