#!/bin/sh
# Every type byte, every model of the vendor, and the udev rule that follows from them.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

# The character modules in the vendor's list of 2021.
VENDORS_TYPES='01 02 03 04 05 06 07 08 09 0a 0b 0c 0d 0e 0f 10 11 12 17 18 19 1a 1b 1c 1d 2b 2c 2d
2e 2f 30 31 32 33 34 35 36 37 38 39 3a 3b 3c 3d 3e 3f 40 41 42 48 49 4b 4d 4f 50 51 52 53 54 55 56
57 58 59 5a 5b 71 73 74 75 76 77'

# model_row TYPE: the first row that --models has for it.
model_row() {
	awk -v type="0x$1" '$2 == type { print; exit }' "$WORK/models"
}

# The sizes of the simulator's table are its own, so the two tables check each other.
draws_as() {
	sim model "$1"
	if [ "$2" = any ]; then start_daemon size=16x2; else start_daemon; fi
	reads info/model "$1"

	case $1 in
	VK246-*) shows_text "only four rows of six" ;;
	*) fill_screen ;;
	esac
	stop_daemon
	expect '' sim violations
}

for_each a_model_of_the_vendors_connects_and_draws '0 1 2 3 4 5 7'
case_a_model_of_the_vendors_connects_and_draws() {
	orbitalfs --models >models
	start_module VK204-25

	for type in $VENDORS_TYPES; do
		[ "${type%?}" = "$1" ] || continue
		model_row "$type" >row
		read -r name _ size _ <row || fail "no model has type $type"
		draws_as "$name" "$size"
	done
}

for_each any_other_type_connects_or_is_refused_by_number '0 1 2 3'
case_any_other_type_connects_or_is_refused_by_number() {
	orbitalfs --models >models
	start_module LK204-25

	for type in $(seq $(($1 * 64 + ($1 == 0))) $(($1 * 64 + 63)) | xargs printf '%02x '); do
		case $VENDORS_TYPES in *"$type"*) continue ;; esac
		sim identity "0x$type"
		if [ -z "$(model_row "$type")" ]; then
			refuses_to_start "type 0x$type.*(graphic|model=)" "$DEVICE" "$MOUNT"
		else
			start_daemon
			reads info/type "0x$type"
			stop_daemon
			sim forget violations # it was driven as what it claims to be
		fi
	done
}

# Under the vendor's ID, the product is 0100 plus the type. The MOU was 53 in an earlier list.
case_the_udev_rule_matches_the_usb_models_and_no_others() {
	orbitalfs --models | awk '$1 ~ /-USB$|^MOU$|^XBoard-U$/ { print "01" substr($2, 3) }' >wanted
	echo 0153 >>wanted

	sed -n '/"1b3d"/,/GOTO/s/.*ID_MODEL_ID}=="\([^"]*\)".*/\1/p' \
		"$SOURCE/systemd/70-orbitalfs.rules" >pattern
	seq 256 511 | xargs printf '%04x\n' | grep -xEf pattern >matched
	expect "$(sort wanted)" cat matched
}

run_cases "$@"
