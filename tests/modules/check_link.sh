#!/bin/sh
# orbitalfs --check on each link.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

case_it_names_the_model_and_gives_the_port_back() {
	start_module VK204-25
	(become_daemon --check "$DEVICE") >report

	expect_match '^model +VK204-25, 20x4, new firmware' cat report
	expect_match '^version +fe 36 -> 57' cat report
	expect 0 sim count permanent
	start_daemon
	shows_text afterwards
}

run_cases "$@"
