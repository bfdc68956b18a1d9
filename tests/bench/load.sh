#!/bin/bash
# load.sh LOAD COUNT: what shell scripts do to ./mount. Any write that fails ends it.
set -eu

# write_numbers FILE COUNT
write_numbers() {
	for ((i = 0; i < $2; i++)); do
		echo "$i" >"$1"
	done
}

load_echoes() {
	write_numbers rows/1 "$1"
}

load_pages() {
	seq -f pages/p%g 0 $(($1 - 1)) | xargs mkdir -p
}

load_writers() {
	local writer file writers=()

	for writer in {0..99}; do
		file=pages/p$((writer % 64))/rows/1
		{ write_numbers "$file" "$1" && echo 'done' >"$file"; } &
		writers+=($!)
	done

	for writer in "${writers[@]}"; do
		wait "$writer"
	done
}

# Returns once every fan and that many probes have been read.
load_sensors() {
	local probes=()

	echo 1 >onewire_bus/interval
	echo 1 >onewire_bus/rescan
	until ((${#probes[@]} == $1)); do
		sleep 0.2
		probes=(onewire/*)
	done
	cat "${probes[@]}" fans/*/rpm >/dev/null
}

# That many rounds of all that a dashboard does, with pages and widgets coming and going.
load_mixture() {
	local round file

	for ((round = 0; round < $1; round++)); do
		if ((round % 50 == 0)); then
			((round == 0)) || rmdir "$page/widgets/bar" "$page"
			page=pages/page$round
			mkdir "$page" "$page/widgets/bar"
			echo 'hbar row=2' >"$page/widgets/bar/layout"
		fi

		echo "Zażółć $round°C" >"$page/rows/1"
		echo $((round % 101)) >"$page/widgets/bar/value"
		echo "line $round" >log
		echo $((round % 2)) >gpo/5
		echo $((round % 256)) >fans/1/pwm
		for file in visible metrics fans/1/rpm hwmon/temp1_input; do
			read -r _ <"$file"
		done
	done
	rmdir "$page/widgets/bar" "$page"
}

cd mount
"load_$1" "$2"
