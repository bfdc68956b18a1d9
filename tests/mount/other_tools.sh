#!/bin/sh
# Tools that go by sizes, copy without read(), or remove whole trees.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

case_sendfile_reports_what_read_does() {
	needs busybox
	start_module VK204-24-USB --do "probe $PROBE 21.5" --do 'fan 1 1875'
	start_daemon
	expect 1875 busybox cat fans/1/rpm
	echo 1 >onewire_bus/interval
	await 21.5 busybox cat "onewire/$PROBE"

	exec 3<>onewire_bus/transaction
	echo 'reset cc be 2' >&3
	expect '58 01' busybox cat <&3

	{ busybox cat <&9 >"$WORK/events" 2>/dev/null & } 9<events
	sim press A
	await_match '^key A$' cat "$WORK/events"

	sim probe "$PROBE" scratchpad ffffffffffffffffff
	eventually gives_errno EIO cat "onewire/$PROBE"
	fails_with EIO busybox cat "onewire/$PROBE"
}

case_a_sensor_has_its_true_size_once_it_is_open() {
	start_module VK204-24-USB --do 'fan 1 1875' --do 'delay 50'
	start_daemon
	expect 5 stat -c %s - <fans/1/rpm
}

case_a_logger_takes_alert_and_log_for_files_that_have_begun() {
	start VK204-25
	for file in alert log; do
		holds test -s $file
	done
	expect '200 200' joined stat -c %a alert log
}

case_root_reads_nothing_from_alert_and_log() {
	needs_root
	start VK204-25
	for file in alert log; do
		expect 0 eval "cat $file | wc -c"
		expect 0 stat -c %s - <$file
		holds test -s $file
	done
}

for_each rm_r_removes_a_page_or_a_widget 'env busybox'
case_rm_r_removes_a_page_or_a_widget() {
	needs "$1"
	start VK204-25
	echo top >rows/1
	mkdir -p pages/p/widgets/w widgets/w
	echo 1 >pages/p/priority
	echo page >pages/p/rows/1
	await page glass

	holds "$1" rm -r pages/p widgets/w </dev/null
	expect '' find pages widgets -mindepth 1
	await top glass
	holds not "$1" rm -r rows 2>/dev/null
	reads rows/1 top
}

case_pwm_enable_is_manual_or_full_speed() {
	start VK204-24-USB
	echo 40 >hwmon/pwm2
	turns hwmon/pwm2_enable 1 1
	reads hwmon/pwm2 40
	for mode in 2 -1 auto; do refuses EINVAL hwmon/pwm2_enable $mode; done

	turns hwmon/pwm2_enable 0 1
	await '0 255 0 0 0 0 0' sim outputs
}

run_cases "$@"
