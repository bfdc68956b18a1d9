#!/bin/sh
# Programs that open a file once, and write to it without ending their lines.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# hold FLAGS FILE STEP...: runs `handle` in the background. It stops at each step `stop`.
hold() {
	rm -f "$WORK"/go*
	stops=0 passed=0
	for word; do
		shift
		if [ "$word" = stop ]; then
			stops=$((stops + 1))
			set -- "$@" pause "$WORK/go$stops"
		else
			set -- "$@" "$word"
		fi
	done
	handle "$@" >"$WORK/stops" &
	holder=$!
}

go_on() {
	passed=$((passed + 1))
	touch "$WORK/go$passed"
	[ "$passed" != "$stops" ] || ends_with 0 "$holder"
}

# comes_to TEXT COMMAND...: this holds at the writer's present stop, which it then leaves.
comes_to() {
	await $((passed + 1)) grep -c paused "$WORK/stops"
	await "$@"
	go_on
}

# Returns when any pause that was due has been acted on.
outlast_a_pause() {
	await $((passed + 1)) grep -c paused "$WORK/stops"
	exec 8>sleep_after
	printf %s $((later = ${later:-9000} + 1)) >&8
	await "$later" cat sleep_after
	exec 8>&-
	settle
}

for_each a_pin_follows_each_bare_digit 'rewrite write'
case_a_pin_follows_each_bare_digit() {
	start VK204-25
	hold w gpo/4 "$1" 1 stop "$1" 0 stop "$1" 1 stop "$1" 0 stop
	for duty in 255 0 255 0; do
		comes_to $duty sim outputs 4
	done
}

for_each a_pause_ends_a_number 'w wt wa'
case_a_pause_ends_a_number() {
	start VK204-24-USB
	hold "$1" fans/2/pwm write 10 stop write 0 stop write 7 stop write "$NEWLINE" stop
	for duty in 10 0 7 7; do
		comes_to $duty sim outputs 2
	done
	reads fans/2/pwm 7
}

case_what_cannot_continue_a_value_begins_another() {
	start VK204-25
	holds handle w gpo/4 write 0 write 1 write off write "on$NEWLINE" close
	reads gpo/4 1
	fails_with EINVAL handle w gpo/4 write 1 write x

	hold w gpo/4 write of stop write f stop
	outlast_a_pause
	comes_to 1 cat gpo/4
	comes_to 0 cat gpo/4
}

case_a_widget_and_a_trigger_follow_bare_values() {
	start VK204-25
	mkdir widgets/bar
	hold wt widgets/bar/layout write hbar stop
	comes_to hbar cat widgets/bar/layout
	hold wt widgets/bar/value write 10 stop write 0 stop
	comes_to 10 cat widgets/bar/value
	comes_to 0 cat widgets/bar/value

	sim press A
	await 1 eval 'handle rn keys pollin 0 | grep -c ready'
	hold w keypad/clear write 1 stop
	comes_to quiet handle rn keys pollin 0
}

case_each_rewritten_frame_shows_without_a_blank_between() {
	start VK204-25 refresh=0
	hold wt screen rewind truncate 0 write "x${NEWLINE}1$NEWLINE" stop \
		rewind truncate 0 write "x${NEWLINE}2$NEWLINE" stop write three stop
	await 'x|1' glass
	settle
	sim forget counters
	go_on
	await 'x|2' glass
	settle
	expect 1 sim count text
	go_on
	comes_to 'x|2|three' glass
}

case_text_in_place_shows_and_may_go_on() {
	start VK204-25
	hold w rows/1 write up stop write ' 3 days' stop rewrite down stop
	comes_to up glass
	comes_to 'up 3 days' glass

	# Closing does not bring back what has been shown already.
	await down glass
	echo newer >rows/1
	go_on
	reads rows/1 newer

	hold wt rows/1 write cut truncate 3 stop
	comes_to cut glass
	echo 600 >alert_seconds
	hold w alert write Fire stop
	comes_to Fire glass
	hold w chars/live/0 rewrite "$GLYPH" stop
	comes_to "$GLYPH" cat chars/live/0
}

case_a_progress_meter_shows_its_present_step() {
	start VK204-25
	hold wt rows/1 write "$(printf '\rStep 1')" stop write "$(printf '\rStep 2')" stop \
		write "$(printf '\b3')" stop
	for step in 1 2 3; do
		comes_to "Step $step" glass
	done
}

case_a_slow_command_in_a_redirection_shows_no_half() {
	start VK204-25
	mkdir widgets/label
	echo 'text row=4' >widgets/label/layout
	for target in 'wt rows/1' 'wa rows/1' 'wt screen' 'w log' 'wt widgets/label/value'; do
		echo before >screen
		# shellcheck disable=SC2086 # two words
		hold $target write 'up ' stop write "3 days$NEWLINE"
		outlast_a_pause
		comes_to before glass
		await_match 'up 3 days' glass
	done
}

case_half_a_value_never_reaches_permanent_memory() {
	start LK204-25
	hold w defaults/brightness write 2 stop write "55$NEWLINE"
	outlast_a_pause
	comes_to 0 sim count permanent
	await 255 cat defaults/brightness
}

case_a_backspace_steps_back_one_cell() {
	start VK204-25
	printf 'Copy 10%%\b\b\b55%%\n' >rows/1
	printf 'abc\b\bX\n' >rows/2
	printf '\b\bne\314\201\bo\n' >rows/3
	printf 'gone\b \b\n' >rows/4
	await 'Copy 55%|aXc|no|gon' glass
	reads rows/1 'Copy 55%'

	printf 'a\bb\nc\bd\n' >screen
	await 'b|d' glass
	printf 'a\bb\n' >startup
	expect b head -c 1 startup
}

case_the_repeated_end_of_an_overlong_line_is_no_new_line() {
	start VK204-25
	half=$(repeated x 2500)
	exec 3>rows/1
	printf %s "$half" >&3
	for _ in first repeated; do
		fails_with EFBIG sh -c "/bin/echo $half >&3"
	done
	echo short >&3
	reads rows/1 short
}

case_a_value_pending_in_a_removed_widget_is_dropped() {
	start VK204-25
	mkdir widgets/bar
	echo hbar >widgets/bar/layout
	exec 3>widgets/bar/value
	printf %s - >&3
	rmdir widgets/bar
	fails_with ENODEV sh -c '/bin/echo 1 >&3'
	exec 3>&-
	reads status online
}

case_close_reports_a_short_value_from_any_thread() {
	start VK204-25
	fails_with EINVAL handle wt chars/live/2 write '1 2 3' threadclose

	mkdir widgets/bar
	echo hbar >widgets/bar/layout
	fails_with EINVAL handle wt widgets/bar/value write - close
	expect_match widgets/bar/value cat error
}

for_each poll_wakes_with_a_reply 'ended unended'
case_poll_wakes_with_a_reply() {
	start_with_probe
	request='reset cc be 2'
	[ "$1" = unended ] || request=$request$NEWLINE
	sim delay 50
	expect 'ready 58 01' joined timeout 30 \
		handle rwn onewire_bus/transaction write "$request" pollin 60000 read 99
}

run_cases "$@"
