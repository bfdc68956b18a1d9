#!/bin/sh
# What fsync waits for, and whom it tells of a failure.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

case_a_failed_permanent_write_is_reported_on_its_own_file() {
	allow_log 'baud|offline'
	start VK204-25 refresh=0
	settle

	sim lose in 3
	holds put config/baud 9600
	await_match 'did not follow' cat error
	await online cat status
	holds sync rows/1 status . config/customer_data
	fails_with EIO sync config/baud
	holds sync config/baud

	# The daemon had to try the new rate.
	sim forget violations
}

transact_for_ever() {
	exec 3<>onewire_bus/transaction
	while echo 'reset cc be 9' >&3 && read -r _ <&3; do
		: >"$WORK/busy$1"
	done
}

case_later_transactions_do_not_hold_up_a_sync() {
	start_with_probe
	clients=
	for client in 1 2 3; do
		transact_for_ever $client &
		clients="$clients $!"
		eventually test -e "$WORK/busy$client"
	done

	for text in one two three; do
		echo $text >rows/1
		holds timeout 30 sync rows/1
		expect $text glass
	done
	# shellcheck disable=SC2086 # one word a process
	holds kill $clients
}

run_cases "$@"
