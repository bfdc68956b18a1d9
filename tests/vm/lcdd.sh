#!/bin/sh
# The socket and the service for LCDproc's clients, as the package installs them.
# shellcheck source=tests/vm/installed.sh
. "$(dirname "$0")/installed.sh"

LCDD=orbitalfs-lcdd@MO123

# Sends its input to the port, and copies the replies to its output.
client() {
	bash -c 'exec 3<>/dev/tcp/127.0.0.1/13666 || exit; cat <&3 & cat >&3'
}

case_clients_are_served_once_enabled_and_outlast_the_display() {
	start_afresh
	ip link set lo up
	echo 'LCDD_OPTIONS=--no-heartbeat --rotate 8' >/etc/orbitalfs/MO123.conf
	start_module VK204-24-USB
	await_service
	holds not client </dev/null

	holds systemctl enable --now $LCDD.socket
	expect '127.0.0.1:13666 (Stream)' systemctl show --value --property Listen $LCDD.socket
	mkfifo commands
	client <commands >replies &
	exec 3>commands
	lines hello 'screen_add s' 'widget_add s w string' 'widget_set s w 1 1 before' \
		'client_add_key A' >&3
	await before glass

	process=/proc/$(systemctl show --value --property MainPID $LCDD.service)
	holds not matches "^Uid:.(0|$(id -u orbitalfs))\b" cat "$process/status"
	expect_match '^CapBnd:.0+$' cat "$process/status"
	expect_match '^Seccomp:.2$' cat "$process/status"

	holds systemctl restart "$UNIT"
	echo 'widget_set s w 1 1 after' >&3
	await after glass
	sim press A
	await_match '^key A$' cat replies

	holds systemctl disable --now $LCDD.socket
	await_match "$LCDD.service: Deactivated successfully" cat "$WORK/journal.log"
	holds not test -e "$FILES/pages/lcdd"
	stop_service
}

run_cases "$@"
