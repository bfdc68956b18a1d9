#!/bin/sh
# Units that answer late, oddly or not at all.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

for_each a_type_that_is_a_keys_letter_is_heard '0x4f 0x4e 0x63'
case_a_type_that_is_a_keys_letter_is_heard() {
	allow_log 'reports type'
	start_unit LK204-25 "identity $1"
	start_daemon model=LK204-25

	reads status online
	reads info/type "$1"
	shows_text heard
}

for_each a_slow_unit_mounts 'think,250 delay,700 deaf,1500'
case_a_slow_unit_mounts() {
	start_unit LK204-25 "${1%,*} ${1#*,}"
	start_daemon

	reads info/model LK204-25
	shows_text patience
	sim press C
	expect C next_key
}

case_an_unanswered_key_poll_does_not_cost_the_display() {
	allow_log 'poll|key'
	start_unit LK204-25 'answer 0x26 none'
	start_daemon refresh=0.25

	fill_screen
	stays_right 3
	sim press B
	expect B next_key
	holds test "$(grep -cE 'poll|key' "$WORK/daemon.log")" -le 1
}

case_stored_data_of_an_odd_length_does_not_cost_the_display() {
	allow_log 'customer data'
	start_unit LK204-25 'answer 0x35 0102030405'
	start_daemon

	shows_text odd
	reads max_brightness 255
}

case_a_unit_of_type_0_draws_once_it_is_named() {
	allow_log '0x00'
	start_unit LK204-25 'identity 0'
	refuses_to_start '0x00.*model=' "$DEVICE" "$MOUNT"

	start_daemon model=LK204-25
	shows_text damaged
	reads status online
}

case_silence_and_nonsense_each_name_their_cure() {
	start_unit LK204-25 'quirk one-way on'
	refuses_to_start 'no answer.*write_only' "$DEVICE" "$MOUNT"

	sim quirk one-way off
	sim answer 0x37 3836
	refuses_to_start 'nonsense.*38 36.*model=generic' "$DEVICE" "$MOUNT"
}

case_a_unit_that_comes_in_several_sizes_needs_only_its_size() {
	start_unit MOS 'size 20 4'
	refuses_to_start 'MOS.*size=' "$DEVICE" "$MOUNT"
	refuses_to_start 'size=' -o model=MOS "$DEVICE" "$MOUNT"

	start_daemon size=20x4
	fill_screen
}

run_cases "$@"
