#!/bin/sh
# What orbitalfs-lcdd does to a real mount: its page, the keys and the outputs.
# shellcheck source=tests/lcdd/harness.sh
. "$(dirname "$0")/harness.sh"

case_a_screen_shares_the_display_with_scripts() {
	serve
	echo script >"$MOUNT/rows/1"
	connect 3
	expect "$GREETING" heard 3 connect

	shows 3 s background low
	expect / cat "$MOUNT/page"
	says 3 'screen_set s -priority foreground' "$(printf 'widget_set s w 1 2 {21\260 21°\f\001!}')"
	await '|21° 21°  !' glass

	mkdir "$MOUNT/pages/volume"
	echo 10 >"$MOUNT/pages/volume/priority"
	echo volume >"$MOUNT/pages/volume/rows/1"
	await volume glass
	shows 3 a alert alarm
	await alarm glass
	says 3 'screen_set a -timeout 1'
	await volume glass

	rmdir "$MOUNT/pages/volume"
	says 3 'widget_del s w'
	await '' glass
	exec 3>&-
	await script glass
	stop_lcdd
	await '' ls "$MOUNT/pages"
}

case_the_greeting_stays_until_a_client_shows_a_screen() {
	start VK204-25
	cd "$WORK"
	"$BUILD/src/clients/orbitalfs-status" --mount "$MOUNT" &
	greeting=$!
	await_match status cat "$MOUNT/page"

	start_lcdd --no-heartbeat
	connect 3
	expect_match status cat "$MOUNT/page"
	shows 3 s info mine
	ends_with 0 $greeting
	stop_lcdd
}

case_cursor_and_backlight_belong_to_the_screen() {
	start LK204-25
	start_lcdd
	echo 200 >"$MOUNT/brightness"
	connect 3
	shows 3 s info text
	says 3 'screen_set s -cursor block -cursor_x 3 -cursor_y 2' 'backlight off'
	await 'block 3 2' sim cursor
	await 0 sim brightness
	expect 1 cat "$MOUNT/power"
	await_match '^text +[♥♡]$' cat "$MOUNT/visible"

	says 3 'screen_del s'
	await off sim cursor
	await 200 sim brightness
	stop_lcdd
}

case_keys_reach_clients_or_scripts() {
	serve
	connect 3
	connect 4
	shows 3 one alert one
	shows 3 two alert two
	await one glass
	sim press $RIGHT
	await two glass
	expect Right next_key

	says 3 'client_add_key Up'
	says 4 'client_add_key -exclusively G'
	sim press "${UP}G"
	await 'key Up' heard 3 ^key
	await 'key G' heard 4 ^key

	says 3 'screen_del one' 'screen_del two'
	sim press "${UP}G"
	await 'key G key G' heard 4 ^key
	expect 'Up G' next_keys 2
	expect 'key Up' heard 3 ^key
	stop_lcdd
}

case_outputs_need_the_option() {
	serve
	connect 3
	says 3 'output on'
	expect success heard 3 'success|huh'
	settle
	expect '0 0 0 0 0 0' sim outputs
	stop_lcdd

	start_lcdd --outputs
	connect 3
	says 3 'output 0x21'
	await '255 0 0 0 0 255' sim outputs
	stop_lcdd
}

case_clients_outlast_the_daemon() {
	serve --outputs
	connect 3
	shows 3 s foreground before
	says 3 'client_add_key Up' 'output 2'
	await before glass

	stop_daemon
	says 3 'widget_set s w 1 1 meanwhile'
	sim power cycle
	start_daemon
	await meanwhile glass
	await '0 255 0 0 0 0' sim outputs
	expect 1 cat pages/lcdd/priority

	cd "$WORK"
	kill_daemon
	start_daemon
	says 3 'widget_set s w 1 1 after'
	await after glass
	says 3
	sim press $UP
	await 'key Up' heard 3 ^key
	expect 'listen s' heard 3 'listen|ignore|huh'
	stop_lcdd
}

case_a_client_that_has_left_switches_nothing_again() {
	serve --outputs
	asks hello 'output 1' >/dev/null
	await '255 0 0 0 0 0' sim outputs
	connect 3
	shows 3 s info back
	echo 1 >"$MOUNT/gpo/2"

	rm -r "$MOUNT/pages/lcdd"
	await lcdd cat "$MOUNT/page"
	says 3
	expect 1 cat "$MOUNT/gpo/2"

	stop_daemon
	asks hello 'output 4' >/dev/null
	start_daemon
	await '0 0 255 0 0 0' sim outputs
	stop_lcdd
}

lcdd_wakeups() {
	awk '/ctxt_switches/ { total += $2 } END { print total }' "/proc/$LCDD_PID/status"
}

sleeps_for_a_second() {
	before=$(lcdd_wakeups)
	sleep 1
	[ "$(lcdd_wakeups)" = "$before" ]
}

case_a_still_screen_wakes_nothing() {
	serve
	connect 3
	shows 3 s info still
	says 3 'client_add_key Up' 'client_set -name me' 'menu_add_item {} a action'
	await 'listen s' heard 3 listen
	eventually sleeps_for_a_second
	stop_lcdd
}

run_cases "$@"
