#!/bin/sh
# orbitalfs-sim as people run it, and under a client that this project did not write.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

# query OCTAL_OPCODE: the one byte of its answer, in hex.
query() {
	{
		printf '\376%b' "\\0$1" >&0
		timeout 30 head -c 1 | od -An -tx1 | tr -d ' '
	} <>"$DEVICE"
}

case_a_shell_can_drive_the_port() {
	start_module VK202-25
	printf '\376Xhello' >"$DEVICE"
	await hello glass
	expect 0e query 67
}

case_the_hosts_rate_matters() {
	start_module VK202-25
	stty -F "$DEVICE" 9600
	sim idle
	printf x >"$DEVICE"
	await 'baud: 78 came at 9600 baud to a module at 19200' sim violations
	sim forget
}

case_a_stall_is_not_held_against_the_host() {
	start_module VK204-25
	kill -STOP "$RIG_PID"
	for pin in 1 2 3; do
		printf '\376\303%b\001' "\\0$pin" >"$DEVICE"
		sleep 0.2
	done
	kill -CONT "$RIG_PID"
	await 3 sim count permanent
}

case_the_port_comes_and_goes() {
	start_module VK204-25
	sim unplug
	holds not test -L "$DEVICE"

	sim model VFD2041
	sim replug
	expect 0c query 67
}

case_it_refuses_with_a_reason() {
	echo precious >file
	expect_match 'cannot link' orbitalfs-sim --link file
	expect_match 'cannot listen' orbitalfs-sim --control file
	reads file precious

	expect_match 'no model is called' orbitalfs-sim --model VK999
	expect_match 'cannot reach' orbitalfs-sim --ask nowhere glass

	start_module VFD2041
	expect_match 'no keypad' sim press A
	holds not sim press A
}

case_it_draws_a_picture() {
	start_module LCD0821
	sim picture "$WORK/before.ppm"
	expect 'P6 405 212' joined head -n 2 before.ppm

	printf '\376X' >"$DEVICE"
	await '' glass
	sim picture "$WORK/after.ppm"
	holds not cmp -s before.ppm after.ppm
}

case_it_draws_in_a_terminal_and_takes_its_keys() {
	needs script
	mkfifo keyboard
	script -qfec "orbitalfs-sim --control $SIM_SOCKET --do 'fan 2 1875'" drawn <keyboard >/dev/null &
	exec 3>keyboard

	await_match '2: 1875 rpm' cat drawn
	printf ab >&3
	await 2 sim count pressed

	printf '\003' >&3
	ends_with 0 $!
	holds not test -e "$SIM_SOCKET"
}

case_it_starts_and_ends_the_daemon() {
	orbitalfs-sim --control "$SIM_SOCKET" --mount "$MOUNT" -o refresh=0 >module.log 2>&1 &
	eventually is_serving
	echo hello >"$MOUNT/rows/1"
	await hello glass

	kill $!
	ends_with 0 $!
	holds not is_mounted
	expect '' find "$TMPDIR" -name 'orbitalfs-sim.*'
}

case_lcdproc_draws_its_screen() {
	needs LCDd bash
	port=$((20000 + $$ % 10000))
	start_module VK204-24-USB
	"$SOURCE/tests/sim/lcdd.sh" "$WORK" "$DEVICE" vkd $port >LCDd.log 2>&1 &
	server=$!
	await_match LCDproc glass

	lines hello 'screen_add s' 'widget_add s a string' 'widget_add s b hbar' \
		'widget_add s d string' 'widget_set s a 3 1 {Hello from LCDd}' 'widget_set s b 1 3 17' \
		'widget_set s d 17 4 last' >requests
	bash -c "exec 3<>/dev/tcp/127.0.0.1/$port && cat requests >&3 && exec cat <&3" >client.log &
	await '  Hello from LCDd||███▍|                last' glass

	kill $server
	eventually has_ended $server
}

run_cases "$@"
