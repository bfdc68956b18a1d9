#!/bin/sh
# The menus in docs/examples, as they are, and the programs' completion.
# shellcheck source=tests/clients/lib.sh
. "$(dirname "$0")/lib.sh"

EXAMPLES=$SOURCE/docs/examples

case_menu_toggles_outputs_and_steps_aside() {
	start_panel
	echo idle >rows/1
	"$EXAMPLES/menu" "$MOUNT" 600 &
	await '▶Lamp     off| Pump     off| Heater   off' glass

	press de
	await ' Lamp     off|▶Pump     on| Heater   off' glass
	await '0 0 0 0 255 0' sim outputs
	press e
	await ' Lamp     off|▶Pump     off| Heater   off' glass
	await '0 0 0 0 0 0' sim outputs
	press x
	ends_with 0 $!

	holds "$EXAMPLES/menu" "$MOUNT" 0.1
	await idle glass
}

reads_events() {
	find "/proc/$MENU/task" -name children -exec cat {} + | tr ' ' '\n' |
		while read -r child; do readlink "/proc/$child/fd/"*; done | grep -q events
}

# The script's PATH holds nothing but harmless tools and stand-ins, so it cannot halt this machine.
make_harmless_path() {
	mkdir bin
	for tool in awk grep uname orbitalfs-ask; do
		ln -s "$(command -v $tool)" bin
	done
	lines '#!/bin/sh' "echo \"\$*\" >>$WORK/ordered" >bin/systemctl
	# shellcheck disable=SC2016 # for the stand-in
	lines '#!/bin/sh' '[ "$1" != route ] || { echo default via 192.0.2.1 dev eth0; exit; }' \
		'echo 2: eth0 inet 192.0.2.7/24 scope global eth0' >bin/ip
	chmod +x bin/systemctl bin/ip
	: >ordered
}

start_keypad_menu() {
	make_harmless_path
	start_panel
	echo idle >rows/1
	PATH=$WORK/bin "$EXAMPLES/keypad-menu" "$MOUNT" 2>"$WORK/menu.log" &
	MENU=$!
	eventually reads_events
	sim press Y
	expect Y next_key
	expect idle glass

	press e
	await_match '\|▶Network\| Reboot\| Shut down$' glass
}

case_keypad_menu_shows_the_network_and_closes() {
	start_keypad_menu
	press e
	await_match '^Network\|▶192.0.2.7/24 eth0\| Gateway 192.0.2.1\| Host ' glass
	press x
	await_match '▶Network' glass
	press ue
	await idle glass
	reads "$WORK/ordered" ''

	eventually reads_events
	stop_daemon
	eventually has_ended "$MENU"
}

case_keypad_menu_says_that_the_keys_need_names() {
	make_harmless_path
	start VK204-25
	PATH=$WORK/bin "$EXAMPLES/keypad-menu" "$MOUNT" 2>"$WORK/menu.log" &
	await_match 'run orbitalfs-ask learn' cat "$WORK/menu.log"
}

for_each keypad_menu_acts_only_on_yes 'reboot poweroff'
case_keypad_menu_acts_only_on_yes() {
	start_keypad_menu
	[ "$1" = reboot ] || press d
	press de
	await_match 'now\?.*▶No' glass
	press e
	await_match '▶(Reboot|Shut down)' glass
	reads "$WORK/ordered" ''

	press e
	await_match 'now\?.*▶No' glass
	echo 600 >alert_seconds
	press de
	await "$1" cat "$WORK/ordered"
	await_match '^(Rebooting|Shutting down)$' glass
}

# offers LINE WORDS: what bash would offer at the end of the line.
offers() {
	# shellcheck disable=SC2016 # for bash
	expect "$2" bash -c 'source "$0"; COMP_LINE=$1 COMP_POINT=${#1}
		read -r _ _ function _ < <(complete -p "${1%% *}"); "$function"; echo "${COMPREPLY[*]}"' \
		"$SOURCE/completion/orbitalfs-ask.bash" "$1"
}

case_completion_offers_commands_values_and_every_option() {
	start VK204-25
	offers 'orbitalfs-ask c' 'choose confirm'
	offers 'orbitalfs-ask choose --m' --mount
	offers 'orbitalfs-ask confirm --default ' 'no yes'
	offers 'orbitalfs-status --mode=a' always
	offers "orbitalfs-status --mount $WORK/" "$MOUNT"

	for command in 'orbitalfs-ask number' orbitalfs-status; do
		options=$($command --help | grep -oE -e '--[a-z]+')
		holds test -n "$options"
		for option in $options; do
			offers "$command $option" "$option"
			holds grep -qF -e "*$option*" "$SOURCE/docs/man/${command% *}.1.scd"
		done
	done
}

run_cases "$@"
