#!/bin/sh
# orbitalfs --check, with an owner at the terminal.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"
# shellcheck source=tests/modules/lib.sh
. "$SOURCE/tests/modules/lib.sh"

# check_with_owner QUESTION=ANSWER...: see owner.py.
check_with_owner() {
	needs python3
	# shellcheck disable=SC2086 # a list of words
	python3 "$SOURCE/tests/modules/owner.py" "$SIM_SOCKET" "$@" -- \
		env $DAEMON_ENV orbitalfs --check "$DEVICE" >report || fail "$(cat report)"
}

case_the_owner_is_asked_about_rows_brightness_characters_and_keys() {
	start_module VK202-25
	check_with_owner 'own number=y' 'star=2' 'yen=no, a backslash' 'brighter=y' \
		'each of its keys=!press ABY' 'twice=!press AA'

	says '^rows .* y$' '^characters .* no, a backslash$' '^keys +41 42 59$' \
		'^held key +fe 26 -> c1,' '^options +-o brightest=0'
	expect 1 sim setting transmit
	expect '' sim wear
}

case_the_owner_of_a_home_built_unit_is_given_its_options() {
	start_module towipf
	check_with_owner 'columns=20x4' 'own number=n' 'own number=y' 'each of its keys=!press AB'

	says '^keys +31 32$' '^options +-o model=generic,size=20x4,baud=9600$'
	expect 22222222222222222222 glass 2
	sim forget violations # of the rates that were tried
}

run_cases "$@"
