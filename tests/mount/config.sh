#!/bin/sh
# The settings that could lock a user out.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each the_daemon_follows_a_new_rate_and_finds_it_again \
	'VK204-25,9600 VK204-25,115200 VFD2041,2400 VK202-25,9600'
case_the_daemon_follows_a_new_rate_and_finds_it_again() {
	rate=${1#*,}
	allow_log baud
	start "${1%,*}"
	reads config/baud 19200

	holds put config/baud "$rate"
	await "$rate" cat config/baud
	echo before >rows/1
	await before glass

	# The module's clock makes each rate to within 3%.
	error=$(($(sim stored baud) - rate))
	holds test $((${error#-} * 100 / rate)) -lt 3

	stop_daemon
	sim power cycle
	start_daemon
	reads config/baud "$rate"
	echo after >rows/1
	await after glass
}

case_a_rate_that_cannot_work_is_refused_before_it_is_sent() {
	start VK202-25
	refuses ERANGE config/baud 38400
	expect_match 9600 cat error
	refuses ERANGE config/baud 0
	refuses EINVAL config/baud fast
	settle
	expect 0 sim count permanent
}

case_a_module_that_ignores_the_new_rate_is_found_at_the_old_one() {
	allow_log 'baud|offline'
	start VK204-25 refresh=0
	settle

	sim lose in 3
	put config/baud 9600 || true
	await_match baud cat error "$WORK/daemon.log"
	await 19200 cat config/baud
	echo 'still here' >rows/1
	await 'still here' glass

	# The daemon had to try the new rate.
	sim forget violations
	restart_daemon
	reads status online
}

case_fsync_gives_eio_for_a_write_that_the_module_did_not_take() {
	allow_log 'baud|offline'
	start VK204-25 refresh=0
	settle

	sim lose in 3
	expect_match '^fsync: Input/output error$' handle wt config/baud write "9600$NEWLINE" fsync
	reads config/baud 19200
	settle
	sim forget violations
}

case_baud_auto_finds_an_unknown_rate() {
	allow_log baud
	start_module VK204-25 --do 'store baud 9600'
	start_daemon baud=auto
	sim forget violations

	reads config/baud 9600
	echo found >rows/1
	await found glass
}

for_each the_i2c_address_is_stored 'VK204-25 VK202-25'
case_the_i2c_address_is_stored() {
	start "$1"
	refuses ERANGE config/i2c_address 0x80
	refuses ERANGE config/i2c_address 0
	turns config/i2c_address 0x2A 0x2a
	await 0x2a sim stored address

	restart_daemon
	reads config/i2c_address 0x2a
}

case_customer_data_is_read_from_the_module() {
	data='00 01 02 03 fe ff 23 2a 41 42 0f 0f 0c 0d 0e 0f'
	start_module VK204-25 --do "store customer $(echo "$data" | tr -d ' ')"
	start_daemon
	reads config/customer_data "$data"
	no_key_waits

	refuses EINVAL config/customer_data 'seventeen letters'
	holds put config/customer_data 'rack 4'
	settle
	expect_match '^72 ?61 ?63 ?6b ?20 ?34' sim stored customer

	restart_daemon
	reads config/customer_data 'rack 4'
}

case_the_serial_number_is_set_once_and_on_purpose() {
	start VK202-25
	reads config/serial_number ''
	refuses EINVAL config/serial_number 0x1234
	expect_match once cat error

	holds put config/serial_number 'once 0x1234'
	await 0x1234 cat config/serial_number
	settle
	refuses EPERM config/serial_number 'once 0x4321'

	stop_daemon
	rm -r state
	start_daemon
	reads config/serial_number 0x1234
	expect 1 sim count permanent
}

case_reassigned_codes_arrive_even_those_that_open_a_packet() {
	codes=$(lines '#*123456789DEFGHIJKLMNOPQ' abcdefghijklmnopqrstuvwxy)
	start_module VK204-25 --do "probe $PROBE 21.5"
	start_daemon refresh=1
	echo 1 >onewire_bus/interval
	refuses EINVAL config/key_codes ABC
	turns config/key_codes "$codes" "$codes"
	settle

	sim press A
	expect '#' next_key
	sim press ABC
	expect '# * 1' next_keys 3

	for _ in 1 2 3 4; do
		sim type AB 5 60
		expect '# * # * # * # * # *' next_keys 10
	done
	reads "onewire/$PROBE" 21.5

	stop_daemon
	sim power cycle
	start_daemon
	reads config/key_codes "$codes"
	sim press BA
	expect '* #' next_keys 2
}

case_each_lock_refuses_what_it_covers() {
	start VK204-25 refresh=1
	reads config/lock none
	echo shown >rows/1
	refuses EINVAL config/lock everything

	turns config/lock comms comms
	refuses EPERM config/baud 9600
	refuses EPERM config/i2c_address 0x30

	turns config/lock 'DISPLAY settings' 'settings display'
	await 144 sim setting lock
	refuses EPERM rows/1 hidden
	expect_match lock cat error
	refuses EPERM defaults/brightness 1

	# A refresh that fought the lock would be a violation.
	sleep 2
	expect shown glass
	reads status online

	turns config/lock none none
	echo free >rows/1
	await free glass
}

case_a_module_that_takes_no_commands_stays_online() {
	start VK204-25 refresh=1
	turns config/lock commands commands
	await 64 sim setting lock
	refuses EPERM gpo/1 on
	refuses EPERM brightness 1

	sleep 3
	reads status online
	turns config/lock none none
	echo on >gpo/1
	await 255 sim outputs 1
}

for_each a_stored_lock_outlasts_the_power_and_can_be_lifted 'display commands'
case_a_stored_lock_outlasts_the_power_and_can_be_lifted() {
	start VK204-25
	turns defaults/lock "$1" "$1"
	settle
	expect 0 sim setting lock

	stop_daemon
	sim power cycle
	holds test "$(sim setting lock)" != 0
	start_daemon refresh=1

	# Only by asking can the daemon learn that the stored lock is in force. Then it has to stop.
	[ "$1" = display ] || await 6 sim count violations
	sim forget violations
	sleep 2
	reads defaults/lock "$1"
	reads config/lock "$1"
	if [ "$1" = display ]; then refuses EPERM rows/1 text; else refuses EPERM gpo/1 on; fi

	turns config/lock none none
	turns defaults/lock none none
	echo free >rows/1
	await free glass
	await 0 sim stored lock
}

run_cases "$@"
