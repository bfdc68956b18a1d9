#!/bin/sh
# Debian's lcdproc, unchanged. It gets this case's port and configuration, never a default.
# shellcheck source=tests/lcdd/harness.sh
. "$(dirname "$0")/harness.sh"

# start_lcdproc SCREEN...: by their letters.
start_lcdproc() {
	{
		lines '[lcdproc]' ReportToSyslog=false
		printf '[%s]\nActive=false\n' CPU Memory Load TimeDate About Iface
		echo Interface0=lo
	} >"$WORK/lcdproc.conf"
	lcdproc -f -c "$WORK/lcdproc.conf" -s 127.0.0.1 -p "$PORT" "$@" >>"$WORK/client.log" 2>&1 &
	CLIENT=$!
}

case_lcdproc_draws_each_of_its_screens() {
	needs lcdproc
	serve
	while read -r letter pattern; do
		start_lcdproc "$letter"
		await_match "$pattern" visible
		stop_client
	done <<-'END'
		C ^██ CPU.*\|Usr +[0-9.]+% Nice.*\|Sys +[0-9.]+% Idle
		P ^██ SMP CPU.*\|.*\[.*\]
		G ^██ CPU
		L ^██ LOAD [0-9]+\.[0-9]+
		M Totl.*Free.*\|E.*F
		S ^██ TOP MEM.*\|1 +[0-9.]+.*\|2 +[0-9.]+
		D ^██ DISKS
		I ^██ Net Load: lo.*\|DL:.*\|UL:
		B ^██ (AC|Batt)
		T \|Up .*[0-9]{2}:[0-9]{2}:[0-9]{2}
		O \|.*[0-9]{4}.*\|.*[0-9]{2}.[0-9]{2}
		U ^██ SYSTEM UPTIME.*days?
		K ^([^|]*▍[^|]*\|){3}.*▍
		N ^\| +[0-9]{2}.[0-9]{2}$
		A ^██ LCDPROC 0\.5\.9
	END
	stop_lcdd
}

case_lcdproc_takes_turns_with_scripts_and_outlasts_the_daemon() {
	needs lcdproc
	start VK204-25
	start_lcdd --rotate 0.5
	start_lcdproc C U
	await_match 'Usr.*Nice' glass
	await_match UPTIME glass

	echo 600 >"$MOUNT/alert_seconds"
	echo 'Disk full' >"$MOUNT/alert"
	await_match 'Disk full' glass
	echo >"$MOUNT/alert"

	echo 0.7 >"$MOUNT/rotate_seconds"
	mkdir "$MOUNT/pages/mine"
	echo 'My page' >"$MOUNT/pages/mine/rows/1"
	await 'My page' glass
	await_match 'Usr.*Nice' glass
	await_match UPTIME glass
	await 'My page' glass

	restart_daemon
	await_match 'Usr.*Nice' glass
	await_match UPTIME glass

	# Its menu has a checkbox for each screen, and the first is for C.
	sim press "$ESCAPE$ENTER"
	await_match '\|▶CPU +■' visible
	sim press "$ENTER"
	await_match '\|▶CPU +□' visible
	stop_client
	stop_lcdd
}

run_cases "$@"
