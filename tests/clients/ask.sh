#!/bin/sh
# orbitalfs-ask: each kind of question, and its command line.
# shellcheck source=tests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

case_a_list_prints_the_chosen_item() {
	start_panel
	ask choose --title Backup Start Stop 'Zażółć  %s \n *' -- -v
	await 'Backup           1/4|▶Start| Stop| Zażółć  %s \n *' shown
	answers dde 0 'Zażółć  %s \n *'

	ask choose --default Stop Start Stop
	await ' Start|▶Stop' glass
	answers x 1
}

case_a_question_lights_a_sleeping_display_but_not_one_that_is_off() {
	start_panel
	echo 3 >sleep_after
	await 0 sim setting display
	ask confirm 'Shut down?'
	await 1 sim setting display
	answers x 1

	echo 0 >power
	ask confirm 'Shut down?'
	reads power 0
	answers x 1
}

case_a_long_item_scrolls_only_while_it_shows() {
	start_panel VK202-25
	ask choose Short 'The longest item has a tail'
	await '▶Short| The longest item h…' shown
	eventually is_asleep "$ASKER" 1.5

	press d
	await_match 'tail' glass 2
	echo 600 >alert_seconds
	echo covered >alert
	eventually is_asleep "$ASKER" 1.5
	echo >alert
	answers e 0 'The longest item has a tail'
}

case_ten_thousand_items_work_and_an_endless_list_is_refused() {
	start_panel
	seq 10000 >"$WORK/items"
	ITEMS=$WORK/items ask choose --title Many
	press uu
	await 'Many      9999/10000| 9998|▶9999| 10000' glass
	answers e 0 9999

	yes | fails 2 'at most 100000 items' orbitalfs-ask choose
	yes '' | fails 2 'at most 100000 items' orbitalfs-ask choose
	fails 2 'at most 16 MiB' orbitalfs-ask choose </dev/zero
	fails 2 'item 2 is over 4096 bytes' orbitalfs-ask choose a "$(repeated x 4097)"
}

# second_item_is INPUT ANSWER: both are formats for printf.
# shellcheck disable=SC2059
second_item_is() {
	printf "$1" >"$WORK/items"
	ITEMS=$WORK/items ask choose
	await '▶a| ä' glass
	answers de 0 "$(printf "$2")"
}

case_items_may_come_from_any_editor() {
	start_panel
	second_item_is '\357\273\277a\r\n\r\n \r\nä\r\n' ä
	second_item_is 'a\n\344' '\344'
	second_item_is '\377\376a\0\r\0\n\0\344\0' ä
}

case_an_item_stays_in_its_row() {
	start_panel
	item=$(printf 'a\nb\fc\033[2Jd\376X')
	ask choose --title "$(lines x y)" "$item" last
	await 'x y|▶a bcdþX| last' shown
	answers e 0 "$item"
}

case_a_confirmation_starts_at_no() {
	start_panel VK202-25
	ask confirm 'Erase the disk?'
	await '  Erase the disk?|    ▶No     Yes' shown
	answers e 1
	ask confirm --default '' Sure
	answers de 0
	ask confirm --default yes Sure
	answers e 0
	ask confirm --default yes Sure
	answers x 1
}

case_a_number_moves_by_steps() {
	start_panel
	ask number --min -10 --max 10 --step 4
	answers dddue 0 -6
	ask number --min 0 --max 1 --step 0.1 --default 0,1
	answers uue 0 0.3
	ask number --min 1 --max 65535
	answers 2201e 0 2201
}

case_text_and_addresses_have_a_cursor() {
	start_panel VK202-25
	ask text --title Name --default 'né'
	press uue
	await 'block 4 2' sim cursor
	answers 1e 0 néb1
	await off sim cursor

	ask ip --default 192.168.1.20
	await 'IP address|192.168.001.020' glass
	answers 10.0.3.21e 0 10.0.3.21
}

case_three_keys_can_correct_an_address() {
	start_panel VK202-25
	ask ip --default 192.168.1.20
	press ueeeeeeeeeeee
	await 'IP address        OK|292.168.001.020✓' shown
	press d
	await 'IP address      Edit|292.168.001.020←' shown
	answers edeeeeeeeeeeeee 0 192.168.1.20
}

case_a_pin_reaches_nobody_else() {
	start_panel
	listen "$WORK/events"
	ask pin
	press 31uuuuuuuu
	await '**7' eval 'glass 3'
	holds not grep -E '[0-9]' visible pages/ask-1/screen pages/ask-1/rows/3
	answers ee 0 317

	sim press Y
	expect Y next_key
	await 'key Y' grep key "$WORK/events"
}

case_learning_names_the_keys_and_keeps_other_names() {
	start VK204-25
	export ORBITALFS_MOUNT="$MOUNT"
	lines 'Y bell' 'X UP' 'L old' >keypad/map
	fails 3 'run orbitalfs-ask learn' orbitalfs-ask confirm Sure

	ask learn
	await_match 'Press UP' glass
	sim press KK
	await_match 'Press DOWN.*is used' glass
	sim press LM
	await_match 'Press LEFT.*or UP to skip' glass
	sim press KNO
	ends_with 0 "$ASKER"
	reads keypad/map "$(lines 'Y bell' 'K up' 'L down' 'M enter' 'N right' 'O escape')"

	await / cat page
	ask choose one two
	sim press LM
	ends_with 0 "$ASKER"
	reads "$WORK/answer" two
}

case_learning_does_not_guess_between_keys_of_one_name() {
	start_panel
	lines 'A twin' 'B twin' >keypad/map
	ask learn
	sim press BCDDDD
	ends_with 3 "$ASKER"
	expect_match "several keys are named 'twin'" cat "$WORK/complaint"
	reads keypad/map "$(lines 'A twin' 'B twin')"
}

case_a_model_with_built_in_keys_needs_no_names() {
	start LK204-7T-1U
	ask choose --mount . one two three
	sim press HHBE
	ends_with 0 "$ASKER"
	reads "$WORK/answer" two
}

case_the_timeout_gives_124() {
	start_panel
	ask confirm --timeout 600 Sure
	answers x 1

	orbitalfs-ask choose --timeout 0.05 a b >"$WORK/answer" &
	ends_with 124 $!
	reads "$WORK/answer" ''
	await '' ls pages
}

case_a_wrong_command_line_gives_2_before_any_mount_is_sought() {
	export ORBITALFS_MOUNT=/nonexistent
	fails 2 'takes a command' orbitalfs-ask
	fails 2 'choose, confirm' orbitalfs-ask pick
	fails 2 'nothing to choose' orbitalfs-ask choose
	fails 2 'put -- before' orbitalfs-ask choose -5
	fails 2 "'--colour' is not" orbitalfs-ask choose --colour a
	fails 2 'needs a value' orbitalfs-ask choose a --title
	fails 2 'timeout' orbitalfs-ask choose --timeout soon a
	fails 2 'only number' orbitalfs-ask choose --max 3 a
	fails 2 'one TEXT' orbitalfs-ask confirm Are you sure
	fails 2 'yes or no' orbitalfs-ask confirm --default maybe Sure
	fails 2 'above --max' orbitalfs-ask number --min 200
	fails 2 'step' orbitalfs-ask number --step 0
	fails 2 'not between' orbitalfs-ask number --default 101
	fails 2 'two ways' orbitalfs-ask number --max 1,000
	fails 2 'learn takes only' orbitalfs-ask learn --title Keys
	printf 'a\0b\0' | fails 2 'NUL byte' orbitalfs-ask choose
	fails 2 'no address' orbitalfs-ask ip --default 1.2.3.256
	fails 2 'digits' orbitalfs-ask pin --default 12a
	fails 2 'with --title' orbitalfs-ask text Name
}

case_other_failures_give_3() {
	fails 3 "no display is mounted on $MOUNT" orbitalfs-ask confirm --mount "$MOUNT" Sure
	fails 3 'mount is empty' orbitalfs-ask confirm --mount '' Sure
	start VFD2041
	fails 3 'has no keypad' orbitalfs-ask confirm --mount "$MOUNT" Sure
	await '' ls pages
}

case_an_answer_that_cannot_be_printed_is_a_failure() {
	start_panel
	orbitalfs-ask choose a >/dev/full 2>"$WORK/complaint" &
	await ask-1 cat page
	press e
	ends_with 3 $!
	expect_match 'cannot print' cat "$WORK/complaint"
}

case_the_only_mount_is_found_and_two_are_not_guessed_between() {
	use_private_mounts
	fails 3 'no display is mounted' orbitalfs-ask confirm Sure
	start_panel
	unset ORBITALFS_MOUNT
	ask confirm Sure
	answers de 0

	mkdir "$WORK/other place"
	mount --bind "$MOUNT" "$WORK/other place"
	fails 3 'several displays.*other place.*--mount' orbitalfs-ask confirm Sure
	umount "$WORK/other place"
}

run_cases "$@"
