#!/bin/sh
# The trace that an owner sends with a report.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

trace() {
	cat "$WORK/trace"
}

case_commands_text_replies_and_keys_each_have_a_line() {
	start_unit VK204-24-USB 'fan 1 1875'
	start_daemon "trace=$WORK/trace"
	shows_text hello
	sim press C
	expect C next_key
	await 1875 cat fans/1/rpm
	stop_daemon

	expect 600 stat -c %a "$WORK/trace"
	expect_match '^ *[0-9.]+ > fe 37 +# .+' trace
	expect_match '< 39 +# .+' trace
	expect_match '> 68 65 6c 6c 6f +# .*hello' trace
	expect_match '< 43 +# .*key' trace
	expect_match '< 23 2a 03 52 01 13 88.* # .+' trace
}

bytes_traced() {
	sed -n "s/^ *[0-9.]* $1 \\([^#]*\\).*/\\1/p" "$WORK/trace" | wc -w
}

case_no_byte_is_left_out() {
	start LK204-25 "trace=$WORK/trace"
	fill_screen
	echo 'é' >rows/1
	echo 1 >gpo/1
	stop_daemon
	await 1 sim idle

	expect "$(sim count received)" bytes_traced '>'
	expect "$(sim count sent)" bytes_traced '<'
}

case_a_mount_that_fails_leaves_what_it_heard() {
	start_unit LK204-25 'identity 0xee'
	refuses_to_start 0xee -o "trace=$WORK/trace" "$DEVICE" "$MOUNT"

	expect_match '< ee ' trace
}

run_cases "$@"
