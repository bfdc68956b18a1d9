#!/bin/sh
# The same commands go to Debian's LCDd and to orbitalfs-lcdd, each on a simulated module. The
# replies, the two displays and the menus' events must agree. SEED and ROUNDS choose other commands.
# shellcheck source=tests/lcdd/harness.sh
. "$(dirname "$0")/harness.sh"

their_sim() {
	ASAN_OPTIONS=detect_leaks=0 orbitalfs-sim --ask "$WORK/their-control" "$@"
}

start_theirs() {
	orbitalfs-sim --quiet --model LK204-25 --control their-control --link their-port \
		>their-module.out 2>&1 &
	eventually their_sim idle >/dev/null 2>&1

	THEIR_PORT=$(talk)
	"$SOURCE/tests/sim/lcdd.sh" "$WORK" "$WORK/their-port" lkd "$THEIR_PORT" \
		"$(lines '[menu]' MenuKey=Escape EnterKey=Enter UpKey=Up DownKey=Down \
			LeftKey=Left RightKey=Right '[MtxOrb]' && printf 'KeyMap_%s=%s\n' $UP Up \
			$DOWN Down $LEFT Left $RIGHT Right $ENTER Enter $ESCAPE Escape)" \
		>LCDd.log 2>&1 &
	eventually talk "$THEIR_PORT" </dev/null >/dev/null 2>&1
}

# Client 3 talks to orbitalfs-lcdd, and client 4 to LCDd.
start_both() {
	needs LCDd
	start LK204-25
	start_lcdd --no-heartbeat
	start_theirs
	connect 3
	connect 4 "$THEIR_PORT"
}

# The wording of a refusal is free, and `listen` and `ignore` come when they will.
replies() {
	sed '/^listen /d; /^ignore /d; s/^huh?.*/huh?/' "from.$1"
}

# LCDd takes the code FF for a full block, which this module's ROM does not have there.
displays_agree() {
	[ "$(sim glass)" = "$(their_sim glass | sed 's/ꟼ/█/g')" ]
}

run_round() {
	lines "$@" >round.log
	says 3 "$@"
	says 4 "$@"
	replies 3 >ours
	replies 4 | diff -U 8 - ours || fail 'the replies differ'

	settle
	patiently displays_agree ||
		fail "the displays differ:$NEWLINE$(their_sim glass && echo and && sim glass)"
}

case_replies_and_still_frames_agree() {
	start_both

	awk -v seed="${SEED:-1}" -v rounds="${ROUNDS:-40}" -f "$SOURCE/tests/lcdd/rounds.awk" >rounds
	set --
	while IFS= read -r line <&5; do
		if [ -n "$line" ]; then
			set -- "$@" "$line"
		else
			run_round "$@"
			set --
		fi
	done 5<rounds

	expect $((${ROUNDS:-40} + 1)) grep -c '^noop complete' ours
	stop_lcdd
}

case_menu_events_agree() {
	start_both
	for client in 3 4; do
		says $client 'client_set -name me' 'menu_add_item {} m menu' \
			'menu_add_item m a action' 'menu_add_item m c checkbox -allow_gray true' \
			'menu_add_item m r ring -strings {a\tb\tc}' \
			'menu_add_item m s slider -stepsize 5' 'menu_add_item m n numeric -value 12' \
			'menu_add_item m t alpha -value AB' 'menu_add_item m i ip' \
			'menu_add_item m q action -menu_result close' 'menu_goto m'
	done
	await lcdd cat "$MOUNT/page"

	# Each group of keys works one item, and moves down to the next.
	for keys in $ENTER $ENTER$RIGHT$LEFT $ENTER$LEFT$LEFT $ENTER$UP$RIGHT$DOWN$ENTER \
		$ENTER$UP$ENTER $ENTER$UP$RIGHT$DOWN$ENTER $ENTER$RIGHT$RIGHT$UP$ENTER $ENTER$ESCAPE; do
		sim press "$keys$DOWN"
		their_sim press "$keys$DOWN"
	done

	await_match 'select q.*leave _client_menu_$' heard 4 ^menuevent
	await "$(heard 4 ^menuevent)" heard 3 ^menuevent
	stop_lcdd
}

run_cases "$@"
