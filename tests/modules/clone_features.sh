#!/bin/sh
# What other people's firmware can do besides text.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

for_each a_glyph_does_not_lose_the_text_after_it 'albal smartie'
case_a_glyph_does_not_lose_the_text_after_it() {
	start "$1" "$(options_for "$1")"

	echo 'café au lait' >rows/2
	await_match '^caf[⓪①②③④⑤⑥⑦] au lait' sim glass 2
}

for_each keys_come_unasked 'vfduino,B towipf,2'
case_keys_come_unasked() {
	start "${1%,*}" "$(options_for "${1%,*}")"
	shows_text ready

	sim press B
	expect "${1#*,}" next_key
}

case_the_backpacks_levels_are_stored_once_and_counted() {
	start adafruit model=adafruit,refresh=0.25
	echo 100 >brightness
	echo 90 >contrast
	echo '#0000ff' >colour
	echo 1 >gpo/4
	fill_screen
	stays_right 3

	expect '0 0 0 255' sim outputs
	expect 'scroll 1 brightness 1 contrast 1 red 1 green 1' joined sim wear
	expect_match 'permanent.* [3-9]$' cat metrics
	fails_with ENOENT stat startup
}

run_cases "$@"
