#!/bin/sh
# lcdd.sh PORT: runs the daemon on ./port and orbitalfs-lcdd on its mount, set up as LCDd is.
set -eu

# Without the periodic refresh, any wake-up of an idle display is the server's doing.
mkdir mount
orbitalfs -f -o "statedir=$PWD/state,rundir=$PWD/run,refresh=0" "$PWD/port" mount &
started=$!
trap 'kill $started; wait' TERM

until [ -e mount/status ]; do sleep 0.1; done
echo 'A Left' >mount/keypad/map
orbitalfs-lcdd --mount mount --listen "127.0.0.1:$1" --no-heartbeat --outputs &
started="$! $started"
wait
