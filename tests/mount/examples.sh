#!/bin/sh
# The scripts in docs/examples, as they are.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

EXAMPLES=$SOURCE/docs/examples

case_dashboard_follows_the_sensors() {
	needs inotifywait
	start_with_probe
	"$EXAMPLES/dashboard" "$MOUNT" &
	await '6a1b2c    21.5°C|Fan 1   1875 rpm|Fan 2      0 rpm' glass

	sim probe "$PROBE" -3.25
	sim fan 2 625
	await '6a1b2c   -3.25°C|Fan 1   1875 rpm|Fan 2    625 rpm' glass

	sim probe "$OTHER_PROBE" 40
	echo 1 >onewire_bus/rescan
	await '6a1b2d      40°C' glass 2
}

case_thermostat_keeps_its_band_and_fails_safe() {
	needs inotifywait
	start_with_probe
	"$EXAMPLES/thermostat" "$MOUNT" "$PROBE" 5 19 21 &
	await 0 cat gpo/5

	sim probe "$PROBE" 18.5
	await 255 sim outputs 5
	sim probe "$PROBE" 20
	await 20 cat "onewire/$PROBE"
	settle
	expect 255 sim outputs 5
	sim probe "$PROBE" 21
	await 0 sim outputs 5

	sim probe "$PROBE" 9
	await 255 sim outputs 5
	sim probe "$PROBE" pull
	await 0 sim outputs 5
}

case_a_killed_thermostats_heater_goes_off() {
	needs inotifywait
	start_with_probe
	"$EXAMPLES/thermostat" "$MOUNT" "$PROBE" 5 25 30 2 &
	await 255 sim outputs 5

	kill -KILL $!
	await 0 sim outputs 5
}

case_a_dead_fancontrols_fan_runs_even_after_a_crash_of_the_daemon() {
	needs fancontrol
	use_private_mounts
	mount -t tmpfs tmpfs /run # for its pid file
	allow_log 'stale|dead'
	start_with_probe resume=outputs,fan_timeout=3
	sed "s|/run/orbitalfs/lcd|$MOUNT|g" "$EXAMPLES/fancontrol.conf" >"$WORK/fancontrol.conf"

	fancontrol "$WORK/fancontrol.conf" &
	await 0 cat hwmon/pwm1
	await 0 sim outputs 1
	kill -KILL $!
	kill_daemon

	start_daemon resume=outputs,fan_timeout=3
	await 255 sim outputs 1
}

case_fancontrol_drives_a_fan_from_a_probe() {
	needs fancontrol
	use_private_mounts
	mount -t tmpfs tmpfs /run # for its pid file
	start_with_probe
	sim fan 1 follow 3000
	sed "s|/run/orbitalfs/lcd|$MOUNT|g" "$EXAMPLES/fancontrol.conf" >"$WORK/fancontrol.conf"

	sim probe "$PROBE" 40
	fancontrol "$WORK/fancontrol.conf" &
	await 155 sim outputs 1
	sim probe "$PROBE" 25
	await 0 sim outputs 1

	kill $!
	ends_with 0 $!
	await 255 sim outputs 1
}

shows_the_time() {
	prints "$(date +%H:%M)" cat pages/clock/widgets/time/value
}

for_each clock_shows_the_time_in_big_digits 'VK204-25 VK202-25'
case_clock_shows_the_time_in_big_digits() {
	start "$1"
	"$EXAMPLES/clock" "$MOUNT" &

	eventually shows_the_time
	for row in 1 2; do
		await_match '^[^[:alnum:]]*[^ [:alnum:]][^[:alnum:]]*$' eval "sed -n ${row}p visible"
	done
	[ "$1" = VK202-25 ] || await_match "$(date +%Y)$" glass 4
}

shows_the_disk() {
	prints "$(df --output=pcent / | tr -dc 0-9)" cat pages/monitor/widgets/Disk/value
}

case_monitor_draws_bars_and_a_history() {
	start VK204-25
	"$EXAMPLES/monitor" "$MOUNT" &
	await_match '^CPU +[0-9]+%.*\|Mem +[0-9]+%.*\|Disk +[0-9]+%' glass

	eventually shows_the_disk
	await_match '^.{9}[^ ]' glass 3
	await_match '^[0-9]+$' cat pages/monitor/widgets/history/value
}

case_now_playing_scrolls_a_long_title() {
	start VK204-25
	mkfifo "$WORK/player"
	"$EXAMPLES/now-playing" "$MOUNT" <"$WORK/player" &
	exec 3>"$WORK/player"

	echo 'Dvořák|Largo' >&3
	await '♪ Largo|Dvořák' eval 'squeeze <visible'
	echo 'Dvořák|Symphony No. 9, From the New World' >&3
	await_match 'New World' glass 1

	exec 3>&-
	ends_with 0 $!
	await '' glass
	expect '' ls pages
}

case_journal_follows_the_log() {
	mkdir bin
	lines '#!/bin/sh' "exec tail \"\$1\" \"\$2\" \"\$3\" $WORK/journal" >bin/journalctl
	chmod +x bin/journalctl
	seq 9 >journal
	start VK204-25

	PATH=$WORK/bin:$PATH "$EXAMPLES/journal" "$MOUNT" &
	await '6|7|8|9' glass
	printf '\033[1;31mdisk full\033[0m\n' >>"$WORK/journal"
	await '7|8|9|disk full' glass
}

case_the_demo_prints_its_tour_and_leaves_nothing_behind() {
	needs inotifywait
	holds "$SOURCE/scripts/demo" >tour 2>complaints

	for line in '^\$ dashboard lcd &$' '^\$ menu lcd &$' '^1875$' '^21\.5$' '⠿|⣿|⡇'; do
		expect_match "$line" cat tour
	done
	expect '' sed '/^orbitalfs: .*online/d' complaints
	expect '' find . -name 'demo.*'
}

run_cases "$@"
