#!/bin/sh
# Debian's other clients, unchanged. Each gets this case's port and configuration, never a default.
# shellcheck source=tests/lcdd/harness.sh
. "$(dirname "$0")/harness.sh"

# start_example NAME ARGUMENT...: only for those that use no other host.
start_example() {
	example=$(dirname "$(command -v lcdproc)")/../share/doc/lcdproc/examples/$1
	shift
	[ -e "$example" ] || skip "$example is not installed"
	perl "$example" -s 127.0.0.1 -p "$PORT" "$@" >>"$WORK/client.log" 2>&1 &
	CLIENT=$!
}

# types KEYS PATTERN
types() {
	sim press "$1"
	await_match "$2" visible
}

case_lcdexec_runs_a_command_from_the_keypad() {
	needs lcdexec
	serve
	cat >lcdexec.conf <<-END
		[lcdexec]
		ReportToSyslog=false
		Shell=/bin/sh
		DisplayName=Jobs
		[MainMenu]
		Entry=Plain
		Entry=Form
		[Plain]
		DisplayName="Back up"
		Exec="echo ran >>$WORK/plain; until test -e $WORK/go; do sleep 0.1; done"
		Feedback=yes
		[Form]
		DisplayName=Form
		Exec=true
		$(printf 'Parameter=%s\n' SLIDER RING NUMERIC ALPHA CHECKBOX IP)
		$(printf '[%s]\nType=%s\nValue=%s\n' SLIDER Slider 5 NUMERIC Numeric 5 ALPHA Alpha AB \
			CHECKBOX Checkbox off IP IP 10.0.0.1 RING Ring 0)
		String=one
		String=two
	END
	lcdexec -f -c "$WORK/lcdexec.conf" -r 5 -a 127.0.0.1 -p "$PORT" >>client.log 2>&1 &
	CLIENT=$!

	# The menu key does nothing until the client has made its menu, which takes 12 commands.
	await 12 grep -c 'Server said: "success"' client.log
	types $ESCAPE '^Menu\|▶Jobs'
	types $ENTER '▶Back up\| Form'
	sim press $ENTER
	await ran cat plain

	types $ESCAPE '^Menu\|▶Jobs'
	types "$ENTER$DOWN$ENTER" '▶SLIDER'
	types "$ENTER$UP$UP$ENTER$DOWN$ENTER" '▶RING +two'
	types "$DOWN$ENTER$DOWN$ENTER" '▶NUMERIC'
	types "$DOWN$ENTER$RIGHT$UP$ENTER" '▶ALPHA'
	types "$DOWN$ENTER$DOWN$ENTER$UP$ENTER" '▶IP'
	sim press "$DOWN$ENTER"

	# This version never runs a command that has parameters, with LCDd either; but it logs them.
	await_match 'menuevent select 9' cat client.log
	expect '6 7 1 4 AC on 110.0.0.1' joined \
		sed -En 's/.*menuevent (plus|update) [0-9]+ (.*)"$/\2/p' client.log

	# It misses the end of a command that is too quick, so the first has waited until now.
	touch go
	await_match '^██ Back up.*finished' visible
	expect ran cat plain
	stop_client
	stop_lcdd
}

case_lcdvc_shows_a_console_and_scrolls_it() {
	needs lcdvc
	serve

	# Files in the form of /dev/vcs and /dev/vcsa: 6 rows of 30, with the cursor at 3, 2.
	printf '%-30s' '$ echo hello' 'hello' three four five six >vcs
	printf '\006\036\002\001' >vcsa
	lines '[lcdvc]' ReportToSyslog=false "vcsDevice=$WORK/vcs" "vcsaDevice=$WORK/vcsa" >lcdvc.conf
	lcdvc -f -c "$WORK/lcdvc.conf" -a 127.0.0.1 -p "$PORT" >>client.log 2>&1 &
	CLIENT=$!

	await '$ echo hello|hello|three|four' glass
	await_match ' 3 2$' sim cursor
	sim press $DOWN
	await 'hello|three|four|five' glass
	stop_client
	stop_lcdd
}

case_the_perl_examples_work() {
	needs lcdproc perl
	serve

	start_example lcdident.pl -t 600
	await "██ lcdident ████████||Port $PORT|Geom 20x4" visible
	stop_client

	start_example fortune.pl -F 'echo A saying that needs two rows'
	await '██ Fortune █████████|A saying that needs|two rows /' visible
	stop_client

	seq 9 >file
	start_example tail.pl file
	await '██ Tail: file ██████|7|8|9' visible
	types $UP '\|6\|7\|8$'
	stop_client
	stop_lcdd
}

run_cases "$@"
