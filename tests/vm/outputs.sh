#!/bin/sh
# Relays and fans under the shipped unit, with Debian's own unit for fancontrol.
# shellcheck source=tests/vm/installed.sh
. "$(dirname "$0")/installed.sh"

# The package's examples, which Debian may have compressed.
example() {
	zcat -f /usr/share/doc/orbitalfs/examples/"$1"* | sed 's|\([@/]\)lcd|\1MO123|g'
}

# plug_in [OPTIONS]
plug_in() {
	start_afresh
	echo "OPTIONS=${1-}" >/etc/orbitalfs/MO123.conf
	start_module VK204-24-USB --do "probe $PROBE 20" --do 'fan 1 follow 3000'
	await_service
}

has_another_daemon() {
	[ "$(property MainPID)" != "$1" ] && [ "$(property ActiveState)" = active ]
}

# replace_daemon HOW
replace_daemon() {
	old=$(property MainPID)
	case $1 in
	crash) kill -KILL "$old" ;;
	watchdog) kill -STOP "$old" && sleep 25 ;;
	restart) holds systemctl restart "$UNIT" ;;
	upgrade) install_package ;;
	esac
	eventually has_another_daemon "$old"
	await_service
}

for_each outputs_and_keys_outlast_the_daemon 'crash watchdog restart upgrade'
case_outputs_and_keys_outlast_the_daemon() {
	plug_in
	echo on >"$FILES/gpo/5"
	echo 77 >"$FILES/fans/1/pwm"
	echo 1 >"$FILES/brightness"
	cat "$FILES/keys" >"$WORK/keys" &
	sim press A
	await A cat "$WORK/keys"
	await '77 0 0 0 255 0 0' sim outputs
	dimmed=$(sim setting brightness)
	sim forget counters

	replace_daemon "$1"
	expect '1 77 1' joined cat "$FILES/gpo/5" "$FILES/fans/1/pwm" "$FILES/brightness"
	holds sync "$FILES/status"
	expect 0 sim count 0x56
	expect "$dimmed" sim setting brightness
	sim press B
	await 'A B' joined cat "$WORK/keys"

	sim power cycle
	await '77 0 0 0 255 0 0' sim outputs
	stop_service
	ends_with 0 $!
}

case_a_deadline_outlasts_a_crash() {
	plug_in
	echo 'on for 15' >"$FILES/gpo/5"
	await 255 sim outputs 5

	replace_daemon crash
	expect 1 cat "$FILES/gpo/5"
	await 0 sim outputs 5
	stop_service
}

configure_fancontrol() {
	mkdir /etc/systemd/system/fancontrol.service.d
	example fancontrol.conf >/etc/fancontrol
	example fancontrol-orbitalfs.conf >/etc/systemd/system/fancontrol.service.d/orbitalfs.conf
	systemctl daemon-reload
}

fancontrol_property() {
	systemctl show --value --property "$1" fancontrol
}

# 155 is a duty that only fancontrol gives, and 0 shows that it goes on.
fancontrol_is_in_charge() {
	sim probe "$PROBE" 70
	await 255 sim outputs 1
	sim probe "$PROBE" 40
	await 155 sim outputs 1
	sim probe "$PROBE" 20
	await 0 sim outputs 1
	expect active fancontrol_property ActiveState
}

for_each fancontrol_comes_back 'crash unplug'
case_fancontrol_comes_back() {
	plug_in fan_timeout=30
	configure_fancontrol
	systemctl start fancontrol || true
	await 0 cat "$FILES/hwmon/pwm1"

	if [ "$1" = crash ]; then
		replace_daemon crash
	else
		sim unplug
		await_match '^[1-9]' fancontrol_property NRestarts
		sim replug
		await_service
	fi
	fancontrol_is_in_charge

	# With nobody in charge, the fan must not stay stopped.
	systemctl kill --signal STOP fancontrol
	await 255 sim outputs 1
	systemctl kill --signal CONT fancontrol
	holds systemctl stop fancontrol
	stop_service
}

# As at boot: fancontrol is asked for while there is neither a mount nor a display.
case_fancontrol_waits_for_a_display_that_comes_late() {
	start_afresh
	configure_fancontrol
	systemctl start --no-block fancontrol
	await_match '^[1-9]' fancontrol_property NRestarts

	start_module VK204-24-USB --do "probe $PROBE 20" --do 'fan 1 follow 3000'
	await_service
	fancontrol_is_in_charge
	holds systemctl stop fancontrol
	stop_service
}

# What a halt does: shutdown.target conflicts with the unit, and so stops it.
case_a_halt_leaves_goodbye_or_darkness() {
	plug_in
	expect_match '\<shutdown.target' property Conflicts
	shows 'Load 0.42'
	echo 'Safe to unplug' >"$FILES/goodbye"
	stop_service
	await 'Safe to unplug' glass

	echo OPTIONS=exit=dark >/etc/orbitalfs/MO123.conf
	holds systemctl start "$UNIT"
	stop_service
	await 0 sim setting display
}

run_cases "$@"
