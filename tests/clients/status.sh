#!/bin/sh
# orbitalfs-status: the greeting, the screen that stays, and what it follows.
# shellcheck source=tests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

# show_status [OPTION]...: starts it under the name nas, without a network, and sets SHOWER.
show_status() {
	needs_root 'make a network namespace'
	unshare --net --uts true || skip 'network namespaces are not allowed here'

	# shellcheck disable=SC2016 # for the inner shell
	unshare --net --uts sh -c 'hostname nas && exec orbitalfs-status "$@"' - \
		--mount "$MOUNT" "$@" 2>>"$WORK/status.log" &
	SHOWER=$!
	await_status
}

await_status() {
	await_match '^nas .*[0-9]{2}:[0-9]{2}\|no network' glass
}

# its_ip ARGUMENT...: ip, in the namespace that show_status made.
its_ip() {
	needs ip
	holds not test "/proc/$SHOWER/ns/net" -ef /proc/self/ns/net
	nsenter "--net=/proc/$SHOWER/ns/net" ip "$@"
}

draw_a_row() { echo mine >rows/2; }
draw_a_blank() { : >screen; }
draw_an_alert() { echo mine >alert; }
draw_raw_text() { printf mine >raw; }
draw_a_cursor() { echo 'block 2 2' >cursor; }

draw_a_lowest_page() {
	mkdir pages/status
	echo -1000000 >pages/status/priority
	echo mine >pages/status/rows/1
}

for_each the_greeting_leaves_the_glass_to_a_script \
	'a_row a_blank an_alert raw_text a_cursor a_lowest_page'
case_the_greeting_leaves_the_glass_to_a_script() {
	start VK204-25
	echo 600 >alert_seconds
	show_status
	"draw_$1"
	ends_with 0 "$SHOWER"
	holds not test -e pages/orbitalfs-status

	case $1 in
	a_row) await '|mine' glass ;;
	a_blank | a_cursor) await '' glass ;;
	*) await mine glass ;;
	esac
}

case_the_greeting_outlasts_what_draws_nothing_and_takes_no_keys() {
	start VK204-25
	show_status
	echo 1 >gpo/1
	mkdir pages/empty
	sim press A
	expect A next_key
	settle
	expect orbitalfs-status cat page
	kill "$SHOWER"
}

case_there_is_no_greeting_after_something_was_drawn() {
	start VK204-25
	echo mine >rows/1
	: >rows/1
	fails 0 'drawn already' orbitalfs-status --mount .
	await '' ls pages
	expect '' glass
}

case_always_returns_and_sleeps_while_it_is_covered() {
	start VK204-25
	show_status --always
	echo mine >rows/1
	await mine glass
	await 'nas' eval 'squeeze <pages/orbitalfs-status/screen'
	eventually is_asleep "$SHOWER" 0.5

	before=$(wakeups "$SHOWER")
	its_ip link set lo up
	its_ip address add 192.0.2.7/24 dev lo
	echo 0.2 >rotate_seconds
	mkdir pages/rival
	echo rival >pages/rival/rows/1
	sleep 6
	expect "$before" wakeups "$SHOWER"

	rmdir pages/rival
	: >rows/1
	await 192.0.2.7 glass 2
	kill "$SHOWER"
}

case_addresses_are_followed() {
	start LK404-25
	show_status
	its_ip link set lo up
	its_ip address add fe80::1/64 dev lo
	its_ip address add 2001:db8::7/64 dev lo
	its_ip address add 192.0.2.7/24 dev lo
	await '192.0.2.7  2001:db8::7' glass 2

	its_ip address del 192.0.2.7/24 dev lo
	await 2001:db8::7 glass 2
	its_ip link set lo down
	await 'no network' glass 2
	kill "$SHOWER"
}

case_a_storm_of_changes_is_drawn_once_a_second() {
	start VK204-25
	show_status
	its_ip link set lo up
	began=$(date +%s) before=$(wakeups "$SHOWER")

	for number in $(seq 100); do
		lines 'address flush dev lo' "address add 192.0.2.$number/24 dev lo" | its_ip -batch -
	done
	await 192.0.2.100 glass 2

	# A refresh also sleeps on each of its few calls to the daemon.
	holds test $(($(wakeups "$SHOWER") - before)) -le $((10 * ($(date +%s) - began + 2)))
	kill "$SHOWER"
}

case_the_figures_are_those_of_the_usual_tools() {
	start VK204-25
	show_status
	eventually shows_the_disk
	expect_match '^Load +[0-9.]+  Mem +[0-9]+%$' glass 3
	kill "$SHOWER"
}

shows_the_disk() {
	matches "Disk +$(df --output=pcent / | tr -dc 0-9)%" glass 4
}

case_probes_and_fans_take_their_turn() {
	start_with_probe
	show_status
	await_match 'Temp 6a1b2c   21.5°C\|Fan 1       1875 rpm' glass
	kill "$SHOWER"
}

for_each it_outlasts_a_restart_of_the_daemon 'stop_daemon kill_daemon'
case_it_outlasts_a_restart_of_the_daemon() {
	start VK204-25
	show_status --always
	"$1"
	await_match 'waiting for' cat "$WORK/status.log"
	cd "$WORK"
	allow_log 'stale'
	start_daemon
	await orbitalfs-status cat page
	await_status

	rmdir pages/orbitalfs-status
	eventually test -d pages/orbitalfs-status
	await_status
	kill "$SHOWER"
}

case_the_mode_is_checked() {
	expect '' orbitalfs-status --mode=off --mount /nonexistent
	fails 2 'greeting, always or off' orbitalfs-status --mode=sometimes
	fails 2 'not understood' orbitalfs-status now
	fails 2 "'--now' is not understood; see" orbitalfs-status --now
	fails 2 'needs a value' orbitalfs-status --mode
	fails 1 'no display is mounted on' orbitalfs-status --mode= --mount "$MOUNT"
}

run_cases "$@"
