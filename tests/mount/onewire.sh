#!/bin/sh
# Thermometers that misbehave, and the bus itself.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# never_reads_but TEXT: until the probe gives EIO, it gives no number but this one.
never_reads_but() {
	eventually is_eio_or "$1"
	expect_match "onewire/$PROBE" cat error
	fails_with EIO cat hwmon/temp1_input
}

is_eio_or() {
	if reading=$(cat "onewire/$PROBE" 2>/dev/null); then
		[ "$reading" = "$1" ] || echo "$reading" >>"$WORK/false"
		return 1
	fi
	[ ! -e "$WORK/false" ] && gives_errno EIO cat "onewire/$PROBE"
}

case_registers_become_degrees() {
	start_with_probe
	sim probe "$PROBE" scratchpad 50054b467fff1010
	await 85 cat "onewire/$PROBE"
	sim probe "$PROBE" scratchpad 5eff4b467fff0210
	await -10.125 cat "onewire/$PROBE"
	sim probe "$PROBE" scratchpad f8ff4b467fff0810
	await -0.5 cat "onewire/$PROBE"
}

for_each a_bad_scratchpad_is_eio_never_a_number 'power-up ones zeros flipped-bit'
case_a_bad_scratchpad_is_eio_never_a_number() {
	case $1 in
	power-up) scratchpad=50054b467fff0c10 ;;
	ones) scratchpad=ffffffffffffffffff ;;
	zeros) scratchpad=000000000000000000 ;;
	flipped-bit) scratchpad=51054b467fff0c101c ;;
	esac
	start_with_probe

	sim probe "$PROBE" scratchpad "$scratchpad"
	never_reads_but 21.5
	sim probe "$PROBE" 22
	await 22 cat "onewire/$PROBE"
}

case_a_probe_pulled_in_mid_read_is_eio() {
	start_with_probe
	sim probe "$PROBE" pull
	never_reads_but 21.5
}

case_a_file_goes_only_after_two_searches_miss_it() {
	start_with_probe
	sim probe "$PROBE" miss 1
	sim probe "$OTHER_PROBE" 5
	echo 1 >onewire_bus/rescan
	eventually test -e "onewire/$OTHER_PROBE"
	await 5 cat "onewire/$OTHER_PROBE"
	reads "onewire/$PROBE" 21.5

	exec 3<"onewire/$PROBE"
	sim probe "$PROBE" remove
	eventually eval "echo 1 >onewire_bus/rescan; [ ! -e onewire/$PROBE ]"
	expect "$OTHER_PROBE" ls onewire
	holds not cat <&3
}

case_another_kind_of_device_reads_its_rom_code() {
	start_module VK204-24-USB --do 'probe 01-0000056a1b2c'
	start_daemon

	await 01-0000056a1b2c ls onewire
	expect_match '^01 ?2c ?1b ?6a ?05 ?00 ?00 ?[0-9a-f]{2}$' cat onewire/01-0000056a1b2c
	fails_with ENOENT cat hwmon/temp1_input
}

case_thirty_two_probes_share_one_conversion() {
	start_module VK204-24-USB
	for index in $(seq 10 41); do
		sim probe "28-0000000000$index" "$index"
	done
	start_daemon
	await "$(seq -s ' ' 10 41)" eval 'joined cat onewire/*'

	# Two searches, one conversion and 32 readings. A conversion each would make it 66.
	holds test "$(sim count 0xc8)" -lt 64
}

for_each each_layout_of_reply_is_understood 'counted trailed reversed'
case_each_layout_of_reply_is_understood() {
	start_module VK204-24-USB --do "quirk $1 on" --do "probe $PROBE 21.5"
	start_daemon
	await 21.5 cat "onewire/$PROBE"
}

case_a_unit_without_the_bridge_has_an_empty_folder() {
	start_module VK204-25 --do 'bridge silent'
	start_daemon
	expect '' ls onewire

	echo working >rows/1
	await working glass
	settle
	reads status online
}

case_without_the_bridge_a_transaction_cannot_pass_for_commands() {
	start_module VK204-25 --do 'bridge silent'
	start_daemon
	refuses ENODEV onewire_bus/transaction 'none fe c3 01 01 0'
	expect_match bridge cat error
}

case_a_transaction_answers_on_its_own_handle() {
	start_with_probe
	reads onewire_bus/interval 1

	expect_match '^28 2c 1b 6a 05 00 00 [0-9a-f]{2}$' \
		handle rw onewire_bus/transaction write "reset 33 8$NEWLINE" read 100
	expect_match '^58 01 ' handle rw onewire_bus/transaction write "1 cc be 9$NEWLINE" read 100

	exec 3<>onewire_bus/transaction
	echo 'RESET,check 0xCC 0xBE 9' >&3
	read -r reply <&3
	expect_match '^58 01 ' echo "$reply"

	refuses EINVAL onewire_bus/transaction 'loudly cc 44 0'
	refuses EINVAL onewire_bus/transaction 'reset zz 0'
	refuses ERANGE onewire_bus/transaction 'reset cc 999'
	refuses ERANGE onewire_bus/interval 0
}

case_a_damaged_state_gives_no_two_probes_one_number() {
	allow_log 'state'
	start_module VK204-25 --do "probe $PROBE 20"
	start_daemon
	await "$PROBE" cat hwmon/temp1_label

	stop_daemon
	holds grep -q '^hwmon/last ' "$WORK/state/state"
	sed -i 's|^hwmon/last |hwmon/lost |' "$WORK/state/state"
	sim probe "$OTHER_PROBE" 30
	start_daemon
	await "$OTHER_PROBE" cat hwmon/temp2_label
	reads hwmon/temp1_label "$PROBE"
}

run_cases "$@"
