#!/bin/sh
# Fans and thermometers, on any link but I2C.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/harness.sh"

for_each thermometers_of_every_family_read_in_celsius 'VK204-24-USB VK204-25'
case_thermometers_of_every_family_read_in_celsius() {
	start_module "$1" --do 'probe 10-000000000001 -5.5' --do 'probe 22-000000000002 0' \
		--do 'probe 28-000000000003 21.5' --do 'probe 3b-000000000004 125' \
		--do 'probe 42-000000000005 -10.125'
	start_daemon

	await "$(sim probes | sort)" ls onewire
	expect '-5.5 0 21.5 125 -10.125' joined cat onewire/*
}

case_a_reading_follows_the_probe() {
	start_with_probe
	sim probe "$PROBE" 30.25
	await 30.25 cat "onewire/$PROBE"
}

case_each_fan_reads_its_own_speed() {
	start_module VK204-24-USB --do 'fan 1 1875' --do 'fan 2 3125' --do 'fan 4 625'
	start_daemon

	expect '1875 3125 0 625' joined cat fans/*/rpm
	sim fan 1 1250
	await 1250 cat fans/1/rpm
}

case_pwm_drives_the_fan() {
	start_module VK204-24-USB --do 'fan 2 follow 3125'
	start_daemon

	turns fans/2/pwm 51 51
	await '0 51 0 0 0 0 0' sim outputs
	await 625 cat fans/2/rpm
}

run_cases "$@"
