#!/bin/sh
# Key presses, on any link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each every_key_arrives_once_and_in_order "$KEYPAD_MODELS"
case_every_key_arrives_once_and_in_order() {
	start "$1"
	holds test -p keys

	sim type ABCDEFGHIJKLMNOPQRSTUVWX 1 40
	expect 'A B C D E F G H I J K L M N O P Q R S T U V W X' next_keys 24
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

	sim type ABCDE 16 50
	expect "$(repeated 'A B C D E ' 16 | sed 's/ $//')" next_keys 80
	no_key_waits
}

run_cases "$@"
