# Bash completion for orbitalfs and orbitalfs-sim.
# shellcheck shell=bash

# Splits the line up to the cursor into `words`, at blanks alone: bash also splits at = and :.
_orbitalfs_split() {
	local line=${COMP_LINE:0:COMP_POINT}

	read -r -a words <<<"$line"
	[[ $line != *[[:blank:]] ]] || words+=('')
}

# _orbitalfs_offer START CANDIDATE...: offers those that, put after START, continue the last word.
_orbitalfs_offer() {
	local start=$1 word=${words[-1]} candidate kept=''

	# Bash replaces only what follows the last of its own word breaks.
	[[ $word != *[=:]* ]] || kept=${word%"${word##*[=:]}"}

	for candidate in "${@:2}"; do
		candidate=$start$candidate
		[[ ${candidate,,} != "${word,,}"* ]] || COMPREPLY+=("${candidate:${#kept}}")
	done
}

# _orbitalfs_offer_paths START -f|-d
_orbitalfs_offer_paths() {
	local paths

	compopt -o filenames 2>/dev/null
	mapfile -t paths < <(compgen "$2" -- "${words[-1]#"$1"}")
	COMPREPLY+=("${paths[@]}")
}

# _orbitalfs_offer_column START COMMAND...: the first word of each line that it prints.
_orbitalfs_offer_column() {
	local names

	mapfile -t names < <("${@:2}" 2>/dev/null | awk '{ print $1 }')
	_orbitalfs_offer "$1" "${names[@]}"
}

_orbitalfs_models() {
	"${words[0]}" --models | grep -v -i '^model '
}

_orbitalfs_long_options() {
	"${words[0]}" --help | grep -o -E -e '--[a-z][a-z0-9-]*' | sort -u
}

# The help indents each by two spaces.
_orbitalfs_mount_options() {
	"${words[0]}" --help | grep -o -E '^  [a-z_]+=?(, [a-z_]+=)*' | grep -o -E '[a-z_]+=?'
}

_orbitalfs_offer_mount_options() {
	local item=${words[-1]##*,}
	local start=${words[-1]%"${item#*=}"}

	case $item in
	model=*) _orbitalfs_offer_column "$start" _orbitalfs_models ;;
	firmware=*) _orbitalfs_offer "$start" old new ;;
	brightest=*) _orbitalfs_offer "$start" 0 3 ;;
	baud=*) _orbitalfs_offer "$start" auto 1200 2400 4800 9600 19200 38400 57600 115200 ;;
	fan_exit=*) _orbitalfs_offer "$start" keep 255 ;;
	pace=*) _orbitalfs_offer "$start" wire ;;
	resume=*) _orbitalfs_offer "$start" none outputs all ;;
	exit=*) _orbitalfs_offer "$start" keep dark ;;
	trace=*) _orbitalfs_offer_paths "$start" -f ;;
	wear_guard=*) _orbitalfs_offer "$start" on off ;;
	statedir=* | rundir=*) _orbitalfs_offer_paths "$start" -d ;;
	*=*) ;;
	*)
		compopt -o nospace 2>/dev/null
		_orbitalfs_offer_column "$start" _orbitalfs_mount_options
		;;
	esac
}

_orbitalfs_has_device() {
	local index

	for ((index = 1; index < ${#words[@]} - 1; index++)); do
		[[ ${words[index]} == -* || ${words[index - 1]} == -o ]] || return 0
	done
	return 1
}

_orbitalfs_offer_devices() {
	local buses

	mapfile -t buses < <(compgen -G '/dev/i2c-*')
	_orbitalfs_offer i2c: "${buses[@]}"
	_orbitalfs_offer '' usb
	_orbitalfs_offer_column '' "${words[0]}" --list
}

_orbitalfs() {
	local words

	COMPREPLY=()
	_orbitalfs_split

	if [[ ${words[-2]} == -o ]]; then
		_orbitalfs_offer_mount_options
	elif [[ ${words[-1]} == -* ]]; then
		_orbitalfs_offer '' -f -o
		_orbitalfs_offer_column '' _orbitalfs_long_options
	elif _orbitalfs_has_device; then
		[[ " ${words[*]} " == *' --check '* ]] || _orbitalfs_offer_paths '' -d
	elif [[ ${words[-1]} == [/.~]* ]]; then
		_orbitalfs_offer_paths '' -f
	else
		_orbitalfs_offer_devices
	fi
}

_orbitalfs_sim() {
	local words

	COMPREPLY=()
	_orbitalfs_split

	if [[ ${words[-2]} == --model ]]; then
		_orbitalfs_offer_column '' _orbitalfs_models
	elif [[ ${words[-1]} == -* ]]; then
		_orbitalfs_offer_column '' _orbitalfs_long_options
	else
		_orbitalfs_offer_paths '' -f
	fi
}

complete -F _orbitalfs orbitalfs
complete -F _orbitalfs_sim orbitalfs-sim
