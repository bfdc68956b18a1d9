# What the topics about awkward units share.
# shellcheck shell=sh

# start_unit MODEL [COMMAND]...: a module, after those commands of the simulator.
start_unit() {
	model=$1
	shift
	for command; do
		shift
		set -- "$@" --do "$command"
	done
	start_module "$model" "$@"
}

# Writes a screen in which every cell is used and no two rows are alike, and sets PICTURE.
fill_screen() {
	PICTURE=$(for row in $(seq "$(cat info/rows)"); do
		printf "%.$(cat info/columns)s\n" "$(repeated "$row-row" 10)"
	done)
	lines "$PICTURE" >screen
	await "$PICTURE" sim glass
}

# has_drawn COUNT: the glass is right, and that many characters have reached it.
has_drawn() {
	expect "$PICTURE" sim glass
	[ "$(sim count text)" -ge "$1" ]
}

# stays_right REFRESHES: each refresh draws every cell again.
stays_right() {
	eventually has_drawn $(($(sim count text) + $1 * $(cat info/rows) * $(cat info/columns)))
	expect "$PICTURE" sim glass
}

# shows_text TEXT
shows_text() {
	echo "$1" >rows/1
	await "$1" glass 1
}

# options_for CLONE
options_for() {
	case $1 in
	adafruit*) echo model=adafruit ;;
	albal) echo model=generic,size=20x4,glyphs ;;
	smartie) echo model=generic,size=40x4,glyphs ;;
	vfduino) echo model=generic,size=20x2,baud=9600 ;;
	towipf) echo model=generic,size=20x4,baud=9600 ;;
	esac
}

# says PATTERN...: the report of --check has a line for each.
says() {
	for pattern; do
		expect_match "$pattern" cat report
	done
}
