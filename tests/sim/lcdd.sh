#!/bin/sh
# lcdd.sh FOLDER DEVICE TYPE PORT [SERVER_SETTING]: becomes LCDd, on loopback, driving a 20x4 module.
set -eu

# Its drivers lie beside it, whether it is installed or only unpacked.
for drivers in "$(dirname "$(command -v LCDd)")"/../lib/*/lcdproc; do
	cat >"$1/LCDd.conf" <<-END
		[server]
		DriverPath=$drivers/
		Driver=MtxOrb
		Bind=127.0.0.1
		Port=$4
		User=$(id -un)
		Foreground=yes
		ServerScreen=no
		Heartbeat=off
		${5-}
		[MtxOrb]
		Device=$2
		Size=20x4
		Type=$3
		Speed=19200
		KeyMap_A=Left
	END
done

exec LCDd -c "$1/LCDd.conf"
