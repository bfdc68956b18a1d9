#!/bin/sh
# Other people's firmware, with the options that docs/models.md gives for each.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

# The backpack scrolls until it is told not to, and stores that, so connecting costs it one write.
for_each a_full_screen_stays_right_and_nothing_is_stored \
	'adafruit adafruit-ttl albal smartie vfduino towipf'
case_a_full_screen_stays_right_and_nothing_is_stored() {
	start_module "$1"
	if [ "$1" = adafruit-ttl ]; then
		sim send fe 48 # which it reads once it has started
		await 1 sim idle
	fi
	start_daemon "$(options_for "$1"),refresh=0.25"
	fill_screen
	stays_right 10

	case $1 in
	adafruit*) expect 'scroll 1' sim wear ;;
	*) expect '' sim wear ;;
	esac
}

case_the_clone_that_passes_for_an_lcd2041_keeps_its_rows_as_one() {
	start albal refresh=0.25
	fill_screen
	stays_right 10

	expect '' sim wear
}

run_cases "$@"
