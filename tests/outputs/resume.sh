#!/bin/sh
# What a restarted daemon takes over. restarts.c kills it at random moments.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

# end_daemon kill|stop
end_daemon() {
	allow_log 'stale|dead'
	"$1_daemon"
	cd "$WORK"
}

live_values() {
	joined cat gpo/5 gpo/6 fans/1/pwm brightness sleep_after pwm_frequency keypad/repeat cursor \
		onewire_bus/interval
}

brightness_commands() {
	grep -o 'fe 59 0.' "$WORK/trace" | sort -u
}

write_some_outputs() {
	echo on >gpo/5
	echo 77 >fans/1/pwm
	await '77 0 0 0 255 0 0' sim outputs
}

# resumes_nothing: the daemon that has just started knows no output, and has switched none.
resumes_nothing() {
	settle
	reads gpo/5 ''
	expect '0 0 0' joined eval 'sim count 0x56; sim count 0x57; sim count 0xc0'
}

for_each outputs_and_settings_outlast_the_daemon 'kill stop'
case_outputs_and_settings_outlast_the_daemon() {
	start VK204-24-USB resume=outputs,refresh=0.5
	write_some_outputs
	echo 1 >brightness
	echo 900 >sleep_after
	echo 20 >pwm_frequency
	echo resend >keypad/repeat
	echo 'block 3 2' >cursor
	echo 7 >onewire_bus/interval
	echo text >rows/1
	before=$(live_values)
	settle
	dimmed=$(sim setting brightness)

	end_daemon "$1"
	sim forget counters
	start_daemon "resume=outputs,refresh=0.5,trace=$WORK/trace"
	expect "$before" live_values
	expect '' cat rows/1
	settle
	expect 0 sim count 0x56
	expect "fe 59 0$dimmed" brightness_commands

	sim power cycle
	await '77 0 0 0 255 0 0' sim outputs
	await "$dimmed" sim setting brightness
	sim forget violations
}

case_a_deadline_outlasts_a_kill() {
	start VK204-25 resume=outputs
	echo 'on for 1' >gpo/1
	echo 'on for 600' >gpo/2
	await 255 sim outputs 2
	end_daemon kill

	start_daemon resume=outputs
	await '0 255 0 0 0 0' sim outputs
	stop_daemon
	await 0 sim outputs 2
}

case_a_module_that_is_away_at_the_restart_gets_its_outputs_later() {
	start VK204-24-USB resume=outputs
	write_some_outputs
	unplug
	end_daemon kill

	start_daemon resume=outputs,model=VK204-24-USB
	reads fans/1/pwm 77
	replug
	await '77 0 0 0 255 0 0' sim outputs
}

case_a_daemon_that_does_not_resume_leaves_nothing_to_resume() {
	start VK204-24-USB resume=all
	write_some_outputs
	echo old >rows/1
	stop_daemon
	sim forget counters

	for options in '' resume=all; do
		start_daemon "$options"
		resumes_nothing
		expect '' cat rows/1
		stop_daemon
	done
}

for_each a_record_that_is_damaged_or_foreign_switches_nothing 'damage boot model'
case_a_record_that_is_damaged_or_foreign_switches_nothing() {
	[ "$1" != boot ] || use_private_mounts
	start VK204-24-USB resume=all
	write_some_outputs
	echo old >rows/1
	stop_daemon

	case $1 in
	damage) sed -i 's/^77$/78/; s/^old$/new/' run/resume-* ;;
	boot)
		cat /proc/sys/kernel/random/uuid >next_boot
		mount --bind next_boot /proc/sys/kernel/random/boot_id
		;;
	model) sim model VK204-25 ;;
	esac
	sim forget counters
	allow_log 'cannot resume'

	start_daemon resume=all
	resumes_nothing
	expect '' cat rows/1
	expect 2 grep -c 'warning: cannot resume' "$WORK/daemon.log"
	holds test -s "$WORK/run/resume-outputs.rejected" -a -s "$WORK/run/resume-screen.rejected"
}

case_a_record_that_cannot_be_written_is_not_left_to_mislead() {
	start VK204-24-USB resume=outputs
	write_some_outputs
	allow_log 'cannot write resume-outputs'
	mkdir "$WORK/run/resume-outputs.new"

	echo off >gpo/5
	echo 9 >fans/1/pwm
	await '9 0 0 0 0 0 0' sim outputs
	expect 1 grep -c 'warning: cannot write' "$WORK/daemon.log"
	end_daemon kill

	sim forget counters
	start_daemon resume=outputs
	resumes_nothing
}

drawn_files() {
	grep -r '' rows overflow ./*_seconds widgets pages chars/live/0 --exclude-dir=leased \
		--exclude=keys --exclude=log --exclude=lease -a
}

draw_everything() {
	lines "$GLYPH" >chars/live/0
	printf 'żółw \000\n\n%s\n' "$(repeated long 9)" >screen
	echo 9 >alert_seconds
	mkdir -p widgets/history widgets/bare 'pages/a b/widgets/w' pages/empty pages/leased pages/over
	echo 'spark row=4 width=6' >widgets/history/layout
	lines 0 50% 100 25 >widgets/history/value
	lines -1 >'pages/a b/priority'
	echo scroll >'pages/a b/overflow'
	echo 1 >'pages/a b/brightness'
	echo 'end 0' >'pages/a b/widgets/w/value'
	echo 0.2 >pages/over/timeout
	echo 5 >pages/over/priority
	echo 'timed out' >pages/over/rows/1
}

for_each resume_all_draws_the_same_again 'kill stop'
case_resume_all_draws_the_same_again() {
	start VK204-25 resume=all
	draw_everything
	exec 9>pages/leased/lease
	echo secret >pages/leased/rows/1
	echo -2 >pages/leased/priority
	echo 600 >pages/empty/timeout
	await / cat page
	echo last >rows/2
	files=$(drawn_files | od -c) picture=$(od -c visible)

	# Half a second is promised. The read lets a daemon that was kept from running catch up.
	[ "$1" = stop ] || { sleep 0.5 && reads status online; }
	end_daemon "$1"
	start_daemon resume=all
	expect "$picture" od -c visible
	expect "$files" eval 'drawn_files | od -c'
	expect 'a b empty over' joined ls pages
	await "$GLYPH" sim dots 6 1

	# The slots that the accents had borrowed were not taken for the user's.
	: >screen
	: >widgets/history/value
	: >'pages/a b/widgets/w/value'
	reads chars/live/7 ''
}

# Descriptor 8 stands in for systemd, which holds the FIFO open through a restart.
for_each keys_go_on_arriving_after_a_restart 'kill stop'
case_keys_go_on_arriving_after_a_restart() {
	start VK204-25 resume=outputs
	cd "$WORK"
	exec 8<>"$MOUNT/keys"
	cat "$MOUNT/keys" >"$WORK/keys" &
	sim press A
	await A cat "$WORK/keys"

	end_daemon "$1"
	start_daemon resume=outputs
	sim press B
	await 'A B' joined cat "$WORK/keys"
}

run_cases "$@"
