#!/bin/sh
# The harness fails the cases in lib/doomed.sh, each for its own reason.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# is_doomed CASE PATTERN
is_doomed() {
	holds not sh "$SOURCE/tests/mount/lib/doomed.sh" "$1" >report 2>&1
	expect_match "^not ok 1 $1$" cat report
	expect_match "$2" cat report

	holds not grep -F "$WORK/" /proc/self/mounts
	expect '' find . -name 'orbitalfs.*'
}

case_what_goes_wrong_beside_a_case_fails_it() {
	is_doomed violation 'sim violations: wanted'
	is_doomed log_line 'the daemon logged'
	is_doomed dead_daemon 'wanted status 0, got 137'
	is_doomed sanitizer_report 'a sanitizer reported'
}

case_a_wrong_errno_or_a_hang_fails() {
	is_doomed wrong_errno 'wanted EINVAL'

	export CASE_SECONDS=3
	is_doomed hang 'status 124'
}

run_cases "$@"
