#!/bin/sh
# The status screen and the keypad menu, as the package installs them.
# shellcheck source=tests/vm/installed.sh
. "$(dirname "$0")/installed.sh"

STATUS_UNIT=orbitalfs-status@MO123
MENU_UNIT=orbitalfs-menu@MO123

# The guest has no network card, so its one address is on the loopback interface.
plug_in() {
	hostname guest
	ip link set lo up
	ip address flush dev lo scope global
	ip address add 192.0.2.7/24 dev lo
	start_module VK204-24-USB
	await_service
}

await_status() {
	await_match "^guest +[0-9]{2}:[0-9]{2}\|$1\|" glass
}

# state UNIT
state() {
	systemctl show --value --property ActiveState "$1"
}

case_plugging_in_shows_the_name_and_address_until_a_script_draws() {
	start_afresh
	plug_in
	await_status 192.0.2.7

	process=/proc/$(systemctl show --value --property MainPID $STATUS_UNIT)
	expect_match "^Uid:(.$(id -u orbitalfs)){4}$" cat "$process/status"
	expect_match '^CapBnd:.0+$' cat "$process/status"
	expect_match '^Seccomp:.2$' cat "$process/status"

	ip address del 192.0.2.7/24 dev lo
	await_status 'no network'

	shows mine
	await inactive state $STATUS_UNIT
	: >"$FILES/rows/1"
	await '' glass
	expect inactive state $MENU_UNIT
	stop_service
}

case_always_returns_after_a_script_and_after_a_crash() {
	start_afresh
	echo STATUS=always >/etc/orbitalfs/MO123.conf
	plug_in
	shows mine
	: >"$FILES/rows/1"
	await_status 192.0.2.7

	kill -KILL "$(property MainPID)"
	await 1 property NRestarts
	await_service
	await orbitalfs-status cat "$FILES/page"
	await_status 192.0.2.7

	stop_service
	await inactive state $STATUS_UNIT
}

case_off_leaves_the_glass_blank() {
	start_afresh
	echo STATUS=off >/etc/orbitalfs/MO123.conf
	plug_in
	await_match "$STATUS_UNIT.service: Deactivated successfully" cat "$WORK/journal.log"
	expect '' ls "$FILES/pages"
	await '' glass
	stop_service
}

opens_the_menu() {
	matches '^ask' cat "$FILES/page" || { sim press C && sleep 2 && false; }
}

case_the_keypad_menu_runs_once_it_is_enabled() {
	start_afresh
	plug_in
	lines 'A up' 'B down' 'C enter' >"$FILES/keypad/map"
	holds systemctl enable --now $MENU_UNIT

	eventually opens_the_menu
	await_match '▶Network' glass
	sim press C
	await_match '192.0.2.7/24 lo' glass

	holds systemctl disable --now $MENU_UNIT
	await '' ls "$FILES/pages"
	stop_service
}

run_cases "$@"
