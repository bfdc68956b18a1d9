#!/bin/sh
# Pages that belong to a program: what shows, their keys, and their leases.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# menu [TEXT]: a page that shows.
menu() {
	mkdir -p pages/menu
	echo 5 >pages/menu/priority
	echo "${1:-menu}" >pages/menu/rows/1
}

raise_alert() {
	echo 600 >alert_seconds
	echo Fire >alert
}

# captured COUNT: that many presses from descriptor 7, as one line.
captured() {
	# shellcheck disable=SC2016 # for the inner shell
	timeout 30 sh -c 'for _ in $(seq $0); do read -r key && echo "$key"; done' "$1" <&7 | paste -s -d ' '
}

case_page_names_what_shows_and_wakes_a_poller() {
	start VK204-25
	reads page /
	handle r page reread pollpri 30000 reread >"$WORK/out" &
	await / cat "$WORK/out"

	menu
	ends_with 0 $!
	expect '/ ready menu' joined cat "$WORK/out"
	raise_alert
	reads page /alert
	echo >alert
	reads page menu
	rmdir pages/menu
	reads page /
}

case_presses_go_to_the_page_that_shows_and_nowhere_else() {
	start VK204-25
	echo updown >keypad/repeat
	settle
	listen "$WORK/events"
	menu
	sim press A
	expect A next_key

	exec 7<pages/menu/keys
	sim press BC
	sim hold D
	expect 'B C D' captured 3

	raise_alert
	sim release D
	sim press E
	expect E next_key
	echo >alert
	sim press F
	expect F captured 1

	echo >pages/menu/rows/1
	sim press G
	expect G next_key
	menu
	exec 7<&-
	sim press H
	expect H next_key
	await 'A A E E G G H H' joined sed -nE 's/^(key|release) //p' "$WORK/events"
}

case_a_reader_of_keys_learns_that_its_page_has_gone() {
	start VK204-25
	menu
	{ cat <&7 >"$WORK/out" 2>&1 & } 7<pages/menu/keys
	sim press A
	await A cat "$WORK/out"

	rm -r pages/menu
	ends_with 1 $!
	expect_match 'No such device' cat "$WORK/out"
}

case_a_page_goes_with_the_last_holder_of_its_lease() {
	start VK204-25
	echo top >rows/1
	menu
	{ sleep 600 & } 9>pages/menu/lease
	exec 9>pages/menu/lease
	exec 9>&-
	holds test -d pages/menu
	await menu glass

	kill -KILL $!
	await top glass
	fails_with ENOENT stat pages/menu
	menu again
	await again glass
}

# The kernel caches the name of a page that is in heavy use.
case_a_busy_page_goes_with_its_lease_at_once() {
	start VK204-25
	for _ in 1 2 3; do
		mkdir pages/busy
		for i in $(seq 200); do
			echo "$i" >pages/busy/rows/1
		done
		exec 9>pages/busy/lease
		[ -d pages/busy ]
		exec 9>&-
		[ ! -e pages/busy ]
	done
}

case_a_copy_of_a_page_stays() {
	start VK204-25
	mkdir pages/first pages/second
	echo 7 >pages/first/priority
	printf 'one\ntwo\n' >pages/first/screen

	# The links are there already, and cp says so.
	cp -r pages/first/. pages/second 2>/dev/null || true
	settle
	reads pages/second/priority 7
	reads pages/second/rows/1 one
	reads pages/second/rows/2 two
}

case_a_page_is_made_and_leased_in_one_step() {
	start VK204-25
	handle w .lease write "menu$NEWLINE" pollpri 0 pollpri 30000 >"$WORK/out" &
	await quiet cat "$WORK/out"
	fails_with EEXIST put .lease menu
	for name in a/b .. ''; do fails_with EINVAL put .lease "$name"; done

	rmdir pages/menu
	ends_with 0 $!
	expect 'quiet ready' joined cat "$WORK/out"
	holds put .lease menu
	expect '' ls pages
}

case_walking_the_tree_ends_and_removes_no_page() {
	start VK204-25
	menu needle
	expect_match pages/menu/rows/1 timeout 30 grep -rls needle pages
	timeout 30 cp -r pages "$WORK/copy" || holds not is_root
	reads "$WORK/copy/menu/rows/1" needle
	reads page menu
}

case_a_cursor_and_a_brightness_hold_while_their_page_shows() {
	start VK202-25
	echo 'block 1 1' >cursor
	menu
	reads pages/menu/cursor ''
	refuses ERANGE pages/menu/cursor 'block 21 1'
	refuses ERANGE pages/menu/brightness 4
	turns pages/menu/cursor 'underline 5 2' 'underline 5 2'
	turns pages/menu/brightness 1 1
	settle
	expect 'underline 5 2' sim cursor
	expect 1 sim brightness
	reads cursor 'block 1 1'
	reads brightness 3

	raise_alert
	await 3 sim brightness
	echo >alert
	await 1 sim brightness
	turns pages/menu/brightness '' ''
	await 3 sim brightness

	echo 0 >pages/menu/brightness
	await 0 sim brightness
	rmdir pages/menu
	await 'block 1 1' sim cursor
	await 3 sim brightness
}

case_a_captured_key_is_not_in_the_trace() {
	start VK204-25 "trace=$WORK/trace"
	echo updown >keypad/repeat
	menu
	exec 7<pages/menu/keys
	settle
	sim hold Q
	expect Q captured 1
	sim press P
	expect P captured 1
	rmdir pages/menu
	settle
	sim release Q
	settle

	sim press R
	expect R next_key

	# A polled key has its top bit set if another follows.
	await_match '< (52|d2) ' cat "$WORK/trace"
	holds not grep -E '< (51|d1|71|f1) ' "$WORK/trace"
}

case_a_secret_shows_on_the_glass_alone() {
	start VK204-25
	menu 'PIN 42'
	exec 9>pages/menu/lease 7<pages/menu/keys
	echo secret >&9
	await 'PIN 42' glass
	for file in visible pages/menu/screen pages/menu/rows/1; do
		expect 'PIN **' head -c 6 $file
	done

	raise_alert
	sim press A
	expect A captured 1
	no_key_waits
}

case_a_secret_reaches_its_first_reader_alone() {
	start VK204-25
	menu
	exec 9>pages/menu/lease 8<pages/menu/keys 7<pages/menu/keys
	echo secret >&9
	sim press A
	expect A captured 1 7<&8

	exec 8<&-
	settle
	sim press B
	expect B captured 1
}

for_each a_greeting_gives_way_to_any_drawing 'rows/1 screen log alert raw pages/other/rows/1'
case_a_greeting_gives_way_to_any_drawing() {
	start VK204-25
	exec 9>.lease
	lines menu greeting >&9
	menu 'Hello there'
	mkdir pages/other
	echo 1 >pages/other/priority
	await 'Hello there' glass

	echo 600 >alert_seconds
	printf x >"$1"
	await other ls pages
	await x eval 'glass | tr -d " |"'

	exec 9>.lease
	echo late >&9
	expect_match busy sh -c '/bin/echo greeting >&9'
}

run_cases "$@"
