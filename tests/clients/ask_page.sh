#!/bin/sh
# orbitalfs-ask: its page among others, and every way in which it can end.
# shellcheck source=tests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

nothing_is_left() {
	await '' ls pages
	await underneath glass
	await off sim cursor
	sim press Y
	expect Y next_key
}

case_the_newer_of_two_questions_has_the_keys() {
	start_panel
	echo underneath >rows/1
	echo 0.1 >rotate_seconds
	ask choose old older

	orbitalfs-ask choose new newer >"$WORK/second" &
	await '▶new| newer' glass
	press de
	ends_with 0 $!
	reads "$WORK/second" newer

	await '▶old| older' glass
	answers e 0 old
	nothing_is_left
}

case_questions_that_start_together_never_share_a_level() {
	start_panel
	askers=
	for number in 1 2 3 4 5 6; do
		orbitalfs-ask confirm "Question $number" &
		askers="$askers $!"
	done
	await 6 eval 'cat pages/*/priority 2>/dev/null | grep -vx 0 | sort -u | wc -l'

	# shellcheck disable=SC2086 # a list of words
	kill $askers
	await '' ls pages
}

for_each a_signal_leaves_nothing_behind 'KILL TERM'
case_a_signal_leaves_nothing_behind() {
	start_panel
	echo underneath >rows/1
	ask ip
	await 'block 1 3' sim cursor
	kill "-$1" "$ASKER"
	nothing_is_left
}

# strace kills it on entering its Nth call of one kind, for each N until it gets as far as waiting.
for_each a_kill_at_any_moment_leaves_nothing_behind 'openat write pwrite64 close'
case_a_kill_at_any_moment_leaves_nothing_behind() {
	needs strace
	strace -o /dev/null true || skip 'ptrace is not allowed here'
	start_panel
	echo underneath >rows/1

	count=0 ended=137
	while [ $ended = 137 ]; do
		count=$((count + 1))
		ASAN_OPTIONS=detect_leaks=0 strace -o /dev/null -e "trace=$1" \
			-e "inject=$1:signal=KILL:when=$count" orbitalfs-ask ip --timeout 0.01 &&
			ended=0 || ended=$?
		await '' ls pages
	done

	holds test $ended = 124 -a $count -gt 1
	nothing_is_left
}

for_each the_end_of_the_daemon_is_reported 'stop_daemon kill_daemon'
case_the_end_of_the_daemon_is_reported() {
	start_panel
	ask confirm Sure
	"$1"
	ends_with 3 "$ASKER"
	expect "orbitalfs-ask: the daemon behind $MOUNT has gone" cat "$WORK/complaint"
}

case_the_removal_of_its_page_is_reported() {
	start_panel
	ask confirm Sure
	rmdir pages/ask-1
	ends_with 3 "$ASKER"
	expect_match 'page was removed' cat "$WORK/complaint"
}

case_a_question_outlasts_the_cable() {
	start_panel
	ask choose one two
	press d
	await ' one|▶two' glass
	unplug
	replug
	await ' one|▶two' glass
	answers e 0 two
}

run_cases "$@"
