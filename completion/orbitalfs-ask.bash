# Bash completion for orbitalfs-ask and orbitalfs-status.
# shellcheck shell=bash

# _orbitalfs_panel_offer WORDS: offers those that continue `word`.
_orbitalfs_panel_offer() {
	mapfile -t COMPREPLY < <(compgen -W "$1" -- "$word")
}

# The mounted displays, or else any folder. Not through compgen -W, which would expand their names.
_orbitalfs_panel_offer_mounts() {
	local path type

	compopt -o filenames 2>/dev/null
	while read -r _ path type _; do
		printf -v path %b "${path//\\/\\0}"
		[[ $type != fuse.orbitalfs || $path != "$word"* ]] || COMPREPLY+=("$path")
	done </proc/self/mounts
	((${#COMPREPLY[@]})) || mapfile -t COMPREPLY < <(compgen -d -- "$word")
}

# Sets `word`, which is being completed, `previous`, and `earlier`, the line up to that word.
_orbitalfs_panel_split() {
	local line=${COMP_LINE:0:COMP_POINT}

	word=${line##*[[:blank:]=]}
	earlier=${line%"$word"}
	previous=${earlier%"${earlier##*[![:blank:]=]}"}
	previous=${previous##*[[:blank:]]}
}

_orbitalfs_ask() {
	local word previous earlier commands='choose confirm number text ip pin learn'
	local options='--title --default --timeout --mount --help --version'

	_orbitalfs_panel_split
	[[ $earlier != *' number '* ]] || options+=' --min --max --step'

	case $previous in
	--mount) _orbitalfs_panel_offer_mounts ;;
	--default) [[ $earlier != *' confirm '* ]] || _orbitalfs_panel_offer 'no yes' ;;
	--title | --timeout | --min | --max | --step) ;;
	*)
		if [[ $word == -* || $earlier =~ \ (${commands// /|})\  ]]; then
			_orbitalfs_panel_offer "$options"
		else
			_orbitalfs_panel_offer "$commands"
		fi
		;;
	esac
}

_orbitalfs_status() {
	local word previous earlier

	_orbitalfs_panel_split
	case $previous in
	--mount) _orbitalfs_panel_offer_mounts ;;
	--mode) _orbitalfs_panel_offer 'greeting always off' ;;
	*) _orbitalfs_panel_offer '--always --mode --mount --help --version' ;;
	esac
}

complete -F _orbitalfs_ask orbitalfs-ask
complete -F _orbitalfs_status orbitalfs-status
