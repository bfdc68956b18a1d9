#!/bin/sh
# Every idiom of every client against every kind of file. table.py has the checks, kinds.py the
# kinds, and idioms.py says what an idiom is.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

CLIENTS='c python node perl awk shells gnu busybox'

# table CLIENT TOPIC
table() {
	needs python3 node perl gawk mawk busybox
	allow_log offline
	start_with_probe wear_guard=off,refresh=0
	echo 600 >alert_seconds
	SIM_SOCKET=$SIM_SOCKET python3 -B "$SOURCE/tests/conformance/table.py" "$@"
}

for_each writing "$CLIENTS"
case_writing() {
	table "$1" writing
}

for_each reading "$CLIENTS"
case_reading() {
	table "$1" reading
}

for_each errors "$CLIENTS"
case_errors() {
	table "$1" errors
}

for_each waiting "$CLIENTS"
case_waiting() {
	table "$1" waiting
}

run_cases "$@"
