#!/bin/sh
# Units that are awkward over I2C.
ORBITALFS_LINK=i2c
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

for_each keys_that_must_be_held_arrive 'old new'
case_keys_that_must_be_held_arrive() {
	start_module LK204-25 --firmware "$1" --do 'quirk keys-need-holding on'
	start_daemon model=LK204-25
	shows_text ready

	sim press D
	expect D next_key
}

case_new_firmware_is_found_in_a_model_that_is_usually_old() {
	start_module LCD2041 --firmware new
	start_daemon model=LCD2041

	echo 1 >gpo/3
	await '0 0 255' sim outputs
	shows_text new
}

run_cases "$@"
