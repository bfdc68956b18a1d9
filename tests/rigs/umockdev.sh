# What the serial, usb and i2c rigs share. Each prints what its device sees to $WORK/module.log.
# shellcheck shell=sh disable=SC2034 # the harness reads what this sets

# By its full path, which a set-user-ID fusermount3 ignores without complaint.
PRELOAD=$(pkg-config --variable=libdir umockdev-1.0)/libumockdev-preload.so.0

# start_testbed MODEL [OPTION]...: a later --model starts another module's options.
start_testbed() {
	model=$1
	shift

	# With a log file, ASan would call umockdev's mkdir() before either of them is ready.
	export ASAN_OPTIONS="${ASAN_OPTIONS-}:verify_asan_link_order=0:log_path=stderr"
	export UBSAN_OPTIONS="${UBSAN_OPTIONS-}:log_path=stderr"

	rm -f "$WORK/testbed"
	TMPDIR=$WORK "$BUILD/tests/rigs/rig" "$ORBITALFS_LINK" \
		--model "$model" --control "$SIM_SOCKET" "$@" &
	RIG_PID=$!

	eventually test -L "$WORK/testbed"
	TESTBED=$(readlink "$WORK/testbed")
	DAEMON_ENV="UMOCKDEV_DIR=$TESTBED LD_PRELOAD=$PRELOAD"
}
