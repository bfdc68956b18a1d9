#!/bin/sh
# The examples in docs/languages.md and docs/getting-started.md, as they are.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

# example HEADING [PAGE]: the code under that heading.
example() {
	awk -v heading="## $1" '
		/^## / { here = $0 == heading }
		/^```/ { inside = !inside; next }
		here && inside' "$SOURCE/docs/${2:-languages.md}" | grep ''
}

case_the_first_steps_work_in_dash() {
	start VK204-24-USB
	sim press A
	holds dash -ec "$(example 'First steps' getting-started.md)"
	expect 'backup done|You pressed A' glass
	expect 255 sim outputs 2
}

case_python_writes_reads_and_hears_of_failures() {
	needs python3
	start_with_probe
	script=$(example 'Writing and reading')

	expect_match '^gpo/5: .*maybe' python3 -c "$script"
	await 'Rack 21.5°C' glass

	sim probe "$PROBE" scratchpad 000000000000000001
	eventually gives_errno EIO cat hwmon/temp1_input
	holds python3 -c "$script"
	await 'No reading' glass
}

case_python_draws_frames_on_one_handle() {
	needs python3
	start VK204-25
	mkfifo "$WORK/go"
	exec 3<>"$WORK/go"
	python3 -c "$(example 'Keeping a file open')" <&3 >"$WORK/output" &

	for job in 1 2 3; do
		await_match "job $job" cat "$WORK/output"
		expect "Backup|Job $job of 3" glass
		echo >&3
	done
	ends_with 0 $!
}

case_python_waits_for_keys() {
	needs python3
	start VK204-25
	python3 -c "$(example 'Waiting for keys and changes')" >"$WORK/output" &

	await listening cat "$WORK/output"
	sim press ABC
	await 'listening pressed A pressed B pressed C' joined cat "$WORK/output"
	kill $!
	ends_with 143 $!
}

# A root with busybox as its shell, and a /run of our own, laid out as the service lays it out.
prepare_container() {
	use_private_mounts
	needs busybox
	mount -t tmpfs -o mode=755 tmpfs /run
	mount --make-shared /run

	export root="$WORK/root"
	mkdir -p "$root/bin" /run/orbitalfs/desk
	cp "$(command -v busybox)" "$root/bin/sh"
	ldd "$root/bin/sh" | grep -o '/[^ ]*' | xargs -r cp --parents -t "$root"

	MOUNT=/run/orbitalfs/desk OPTIONS=allow_other,rundir=/run/orbitalfs/.desk
	start VK204-25 $OPTIONS
}

case_a_chroot_reads_keys_and_follows_a_restart() {
	prepare_container
	script=$(example 'In a container or a chroot')

	sim press A
	holds sh -ec "$script"
	await 'Key A' glass

	restart_daemon $OPTIONS
	sim press B
	holds sh -ec "$(lines "$script" | tail -n 1)"
	await 'Key B' glass
}

run_cases "$@"
