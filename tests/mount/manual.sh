#!/bin/sh
# The manual pages name every file and option.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

# page NAME: its source without markup.
page() {
	sed -E 's/\\_/\x01/g; s/[*\\]//g; s/(^|[^[:alnum:]])_+/\1/g; s/_+([^[:alnum:]]|$)/\1/g; s/\x01/_/g' \
		"$SOURCE/docs/man/$1.scd"
}

# Every file in the mount, with its numbers and names as the manual spells them.
files() {
	find . ! -type d | sed -E '
		s|^\./||
		s|^pages/NAME/(rows/.*\|screen\|log\|overflow\|widgets/.*)|\1|
		s|^onewire/.*|onewire/ADDRESS|
		s|^(chars/.*)/[0-7]$|\1/M|
		/i2c/!s|[0-9]+|N|g' | LC_ALL=C sort -u
}

# lists_nothing_missing PAGE < NAMES
lists_nothing_missing() {
	page "$1" >"$WORK/page"
	count=0 missing=

	while read -r name; do
		count=$((count + 1))
		grep -qE -e "(^|[^[:alnum:]_/])$name($|[^[:alnum:]_/])" "$WORK/page" || missing="$missing $name"
	done

	[ -z "$missing" ] || fail "$1 lacks:$missing"
	holds test $count -ge 5
}

for_each every_file_is_in_the_manual "$MODELS LK204-25 LK204-7T-1U"
case_every_file_is_in_the_manual() {
	start_module "$1"
	sim probe "$PROBE" 20 || true
	start_daemon
	mkdir -p pages/NAME/widgets/NAME
	[ ! -d onewire_bus ] || eventually test -e hwmon/temp1_input

	files | lists_nothing_missing orbitalfs.7
}

for_each every_option_is_in_the_manual 'orbitalfs orbitalfs-sim'
case_every_option_is_in_the_manual() {
	"$1" --help | grep -oE -e '(^|[ [])--?[a-z][a-z-]*' -e '\<[a-z_]+=' -e allow_other |
		sed 's/^[ []//; s/=$//' | lists_nothing_missing "$1.1"
}

run_cases "$@"
