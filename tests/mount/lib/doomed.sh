# Cases that must fail, for self_check.sh.
# shellcheck shell=sh source=tests/mount/harness.sh
. "$(dirname "$0")/../harness.sh"

case_violation() {
	start_module VK204-25
	sim send fe01
	await 1 sim idle
}

case_log_line() {
	start VK204-25
	sim unplug
	await offline cat status
}

case_dead_daemon() {
	start VK204-25
	kill -KILL "$DAEMON_PID"
	await_daemon_exit
}

case_sanitizer_report() {
	echo 'ERROR: LeakSanitizer: detected memory leaks' >sanitizer.1
}

case_wrong_errno() {
	start VK204-25
	refuses EINVAL brightness 9
}

case_hang() {
	start VK204-25
	cat events
}

run_cases "$@"
