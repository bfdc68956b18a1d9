#!/bin/sh
# Fan speeds, PWM, hwmon and metrics.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

case_periods_become_speeds() {
	start_module VK204-24-USB --do 'fan 1 period 0' --do 'fan 2 period 0xffff' \
		--do 'fan 3 period 0x1388' --do 'fan 4 period 0x9c40'
	start_daemon
	expect '0 0 1875 234' joined cat fans/*/rpm
}

case_pulses_scale_the_speed_and_are_remembered() {
	start_module VK204-24-USB --do 'fan 1 period 5000'
	start_daemon
	reads fans/1/pulses 2

	turns fans/1/pulses 1 1
	await 3750 cat fans/1/rpm

	# The module may not be asked again within 2 s, and a new daemon cannot know when it last was.
	stop_daemon
	sleep 2
	start_daemon
	reads fans/1/pulses 1
	reads fans/1/rpm 3750
}

case_reading_often_does_not_ask_the_module_often() {
	start_module VK204-24-USB --do 'fan 1 1875'
	start_daemon
	began=$(date +%s)

	for _ in $(seq 200); do
		read -r rpm <fans/1/rpm
		holds test "$rpm" = 1875
	done
	holds test "$(sim count 0xc1)" -le $((4 * (($(date +%s) - began) / 2 + 2)))
}

# A VK202-25 that gives the same type answers everything but the question for a fan's speed.
case_a_fan_that_stops_answering_is_eio() {
	allow_log 'offline'
	start_module VK204-24-USB --do 'fan 1 1875'
	start_daemon refresh=0
	reads fans/1/rpm 1875

	sim model VK202-25
	sim identity 0x39
	eventually gives_errno EIO cat fans/1/rpm
	reads status online

	sim model VK204-24-USB
	sim fan 1 1875
	await 1875 cat fans/1/rpm
	sim forget violations
}

case_the_fan_of_a_silent_module_is_enodev() {
	start_with_probe refresh=0
	allow_log offline
	reads fans/1/rpm 1875

	sim mute on
	await offline cat status
	fails_with ENODEV cat fans/1/rpm
	sim mute off
	await 1875 cat fans/1/rpm
}

case_pwm_and_gpo_are_one_pin() {
	start VK204-24-USB
	reads fans/1/pwm ''

	turns fans/1/pwm 50% 128
	await 128 sim outputs 1
	reads gpo/1 1
	reads hwmon/pwm1 128

	echo off >gpo/1
	reads fans/1/pwm 0
	await 0 sim outputs 1
	echo on >gpo/1
	reads fans/1/pwm 255
	await 255 sim outputs 1

	echo 0 >hwmon/pwm1
	reads gpo/1 0
	await 0 sim outputs 1
}

case_pwm_frequency_is_the_nearest_of_sixteen() {
	start VK204-24-USB
	reads pwm_frequency ''

	turns pwm_frequency 20 19.1
	await 6 sim setting frequency
	turns pwm_frequency 0,3 0.3
	await 0 sim setting frequency
	turns pwm_frequency 9000 9765.8
	await 15 sim setting frequency
	refuses EINVAL pwm_frequency fast
}

case_fan_exit_sets_only_the_fans_that_were_driven() {
	start VK204-24-USB fan_exit=255
	echo 20 >fans/1/pwm
	echo off >gpo/5
	await 20 sim outputs 1

	stop_daemon
	await '255 0 0 0 0 0 0' sim outputs
}

case_fans_keep_their_duty_by_default() {
	start VK204-24-USB
	echo 20 >fans/1/pwm

	stop_daemon
	await 1 sim idle
	expect 20 sim outputs 1
}

case_hwmon_uses_its_own_units() {
	start_with_probe
	reads hwmon/temp1_input 21500
	reads hwmon/temp1_label "$PROBE"
	reads hwmon/fan1_input 1875

	sim probe "$PROBE" -10.125
	await -10125 cat hwmon/temp1_input
}

case_hwmon_numbers_outlast_a_restart() {
	start_module VK204-25 --do "probe $OTHER_PROBE 30"
	start_daemon
	await "$OTHER_PROBE" cat hwmon/temp1_label

	stop_daemon
	sim probe "$OTHER_PROBE" remove
	sim probe "$PROBE" 20
	start_daemon
	await "$PROBE" cat hwmon/temp2_label
	fails_with ENOENT cat hwmon/temp1_input

	sim probe "$OTHER_PROBE" 30
	echo 1 >onewire_bus/rescan
	await 30000 cat hwmon/temp1_input
	reads hwmon/temp2_input 20000
}

case_promtool_accepts_the_metrics() {
	needs promtool
	start_with_probe
	await_match '^orbitalfs_.*fan="1".* 1875$' cat metrics
	expect_match "^orbitalfs_.*celsius.*$PROBE.* 21\.5$" cat metrics
	holds promtool check metrics <./metrics

	unplug
	holds promtool check metrics <./metrics
	holds not matches ' (21\.5|1875)$' cat metrics
	replug
	expect_match '^orbitalfs_.*reconnect.* 1$' cat metrics
}

case_metrics_count_what_the_module_saw() {
	start VFD2041 refresh=0
	echo 1 >defaults/brightness
	echo text >rows/1
	settle

	expect_match "^orbitalfs_.*(sent.*bytes|bytes.*sent).* $(sim count received)$" cat metrics
	expect_match '^orbitalfs_.*permanent.* 1$' cat metrics
}

case_node_exporter_collects_the_metrics() {
	needs prometheus-node-exporter curl
	start_with_probe
	mkdir "$WORK/textfiles"
	ln -s "$MOUNT/metrics" "$WORK/textfiles/orbitalfs.prom"

	prometheus-node-exporter --web.listen-address=127.0.0.1:0 --collector.disable-defaults \
		--collector.textfile --collector.textfile.directory="$WORK/textfiles" \
		2>"$WORK/exporter.log" &
	await_match 'address=127.0.0.1:[1-9]' cat "$WORK/exporter.log"
	address=$(grep -o -m 1 '127.0.0.1:[1-9][0-9]*' "$WORK/exporter.log")

	holds curl --noproxy '*' -sSf -o "$WORK/scrape" "http://$address/metrics"
	expect_match '^node_textfile_scrape_error 0$' cat "$WORK/scrape"
	expect_match "^orbitalfs_.*$PROBE.* 21\.5$" cat "$WORK/scrape"
}

run_cases "$@"
