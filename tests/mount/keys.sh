#!/bin/sh
# Key presses, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# types KEY...: they all arrive. A polled module holds ten, so more would be a test of speed.
types() {
	sim type "$(printf %s "$@")" 1 50
	expect "$*" next_keys $#
}

for_each every_key_arrives_once_and_in_order "$KEYPAD_MODELS"
case_every_key_arrives_once_and_in_order() {
	start "$1"
	holds test -p keys

	types A B C D E F G H
	types I J K L M N O P
	types Q R S T U V W X
	no_key_waits
}

case_presses_wait_for_a_reader() {
	start VK204-25
	listen "$WORK/events"
	sim press CAB
	await_match '^key B$' cat "$WORK/events"

	expect C next_key
	expect A next_key
	expect B next_key
}

case_no_key_is_lost_or_invented_among_queries_and_text() {
	start VK204-25 refresh=1
	while date +%N >rows/1; do sleep 0.05; done 2>/dev/null &

	for _ in $(seq 8); do
		types A B C D E E D C B A
	done
	no_key_waits
}

run_cases "$@"
