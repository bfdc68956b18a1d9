#!/bin/sh
# How orbitalfs-lcdd listens, and how it bears clients that behave badly.
# shellcheck source=tests/lcdd/harness.sh
. "$(dirname "$0")/harness.sh"

case_lines_come_in_any_pieces() {
	serve
	expect "$(lines "$GREETING" 'noop complete' 'noop complete')" \
		sh -c "printf 'hello\r\n\nnoop\0noop\rbye\nnoop\n' | talk $PORT"
	expect "$(lines "$GREETING" 'huh? A line takes at most 8192 bytes' 'noop complete')" \
		asks hello "noop $(repeated x 20000)" noop
	expect 'huh? Say hello first' asks 'POST / HTTP/1.1' 'Host: localhost' '' hello

	connect 3
	shows 3 s info whole
	printf 'widget_set s w 1 1 {in pi' >&3
	expect "$GREETING" asks hello
	says 3 'eces}'
	await 'in pieces' glass
	stop_lcdd
}

lcdd_memory() {
	awk '/^RssAnon/ { print $2 }' "/proc/$LCDD_PID/status"
}

case_a_flood_that_is_never_read_holds_nobody_up() {
	forgo_quarantine
	serve
	connect 3
	shows 3 s info first
	before=$(lcdd_memory)

	# The first 100000 replies are 7 MB.
	{
		yes hello | head -n 100000
		lines 'screen_add f' 'screen_set f priority alert' 'widget_add f w string' \
			'widget_set f w 1 1 flood'
		yes noop
	} | talk "$PORT" deaf 3>&- &
	flood=$!
	await flood glass
	shows 3 t input second
	await second glass
	holds test $(($(lcdd_memory) - before)) -lt 2048

	kill $flood
	says 3 'screen_del t'
	await first glass
	stop_lcdd
}

case_one_client_too_many_is_refused() {
	serve
	mkfifo silence
	for _ in $(seq 64); do
		{ echo hello && exec cat silence; } | talk "$PORT" >>greetings &
	done
	await 64 grep -c ^connect greetings
	expect 'huh? Too many clients' talk "$PORT"

	kill $!
	await "$GREETING" asks hello
	stop_lcdd
}

case_it_takes_its_socket_from_systemd() {
	needs perl
	start VK202-25
	cd "$WORK"
	: >lcdd.log

	# shellcheck disable=SC2016 # for perl
	ORBITALFS_MOUNT=$MOUNT perl -MIO::Socket::INET -MPOSIX -e '
		$^F = 9;
		my $socket = IO::Socket::INET->new(LocalAddr => "127.0.0.1", Listen => 1) or die;
		dup2(fileno $socket, 3);
		@ENV{"LISTEN_PID", "LISTEN_FDS"} = ($$, 1);
		exec "orbitalfs-lcdd"' 2>>lcdd.log &
	await_port
	holds test "$PORT" != 13666
	expect_match 'wid 20 hgt 2 ' asks hello
	stop_lcdd
}

# complains STATUS PATTERN ARGUMENT...
complains() {
	wanted=$1 pattern=$2
	shift 2
	complaint=$(timeout 30 orbitalfs-lcdd --mount "$MOUNT" --listen 127.0.0.1:0 "$@" 2>&1) &&
		status=0 || status=$?
	expect "$wanted" echo "$status"
	expect_match "$pattern" lines "$complaint"
}

case_mistakes_are_explained() {
	complains 2 "'--port' is not understood" --port
	complains 2 "'-listen' is not understood" -listen
	complains 2 "'extra' is not understood" extra
	complains 2 "'--listen' needs a value" --listen
	complains 2 'from 0.125 to 86400' --rotate 0
	for address in 13666 :13666 127.0.0.1: 127.0.0.1:65536; do
		complains 2 'is not an ADDRESS:PORT' --listen $address
	done
	complains 1 'no display is mounted'
	expect_match '^orbitalfs-lcdd [0-9]' orbitalfs-lcdd --version

	serve
	complains 1 'in use; stop LCDd' --listen "127.0.0.1:$PORT"
	complains 1 'lcdd'
	stop_lcdd
}

run_cases "$@"
