#!/bin/sh
# serve.sh CONTENDER ARGUMENT: becomes that server, on ./port at $BAUD.
set -eu

# become_lcd4linux MILLISECONDS: it reads ./frame and ./output that often.
become_lcd4linux() {
	umask 077
	{
		printf '%s\n' 'Display module {' "Driver 'MatrixOrbital'" "Model 'LK204-25'" \
			"Port '$(readlink port)'" "Speed $BAUD" '}'
		for row in 1 2 3 4; do
			printf '%s\n' "Widget row$row {" "class 'Text'" 'width 20' "update $1" \
				"expression file::readline('$PWD/frame', $row)" '}'
		done
		printf '%s\n' 'Widget output {' "class 'GPO'" "update $1" \
			"expression file::readline('$PWD/output', 1)" '}'

		echo 'Layout rows {'
		printf "Row%d.Col1 'row%d'\n" 1 1 2 2 3 3 4 4
		printf '%s\n' "GPO1 'output'" '}' "Display 'module'" "Layout 'rows'"
	} >lcd4linux.conf

	exec lcd4linux -F -q -f "$PWD/lcd4linux.conf"
}

lcdd=$(dirname "$0")/../sim/lcdd.sh

case $1 in
orbitalfs) exec orbitalfs -f -o "statedir=$PWD/state,rundir=$PWD/run${2:+,$2}" "$PWD/port" mount ;;
orbitalfs-lcdd) exec "$(dirname "$0")/lcdd.sh" "$2" ;;
nothing) exec nothing "$PWD/mount" ;;
lcdd) exec "$lcdd" "$PWD" "$PWD/port" lkd "$2" ;;
lcdd-tuned) exec "$lcdd" "$PWD" "$PWD/port" lkd "$2" FrameInterval=30000 ;;
lcd4linux) become_lcd4linux 100 ;;
lcd4linux-tuned) become_lcd4linux 10 ;;
*) exit 1 ;;
esac
