# Bash completion for orbitalfs-lcdd.
# shellcheck shell=bash

_orbitalfs_lcdd() {
	local word=$2 previous=$3 options

	COMPREPLY=()
	case $previous in
	--mount)
		compopt -o filenames 2>/dev/null
		mapfile -t COMPREPLY < <(compgen -d -- "$word")
		;;
	--listen | --rotate | :) ;;
	*)
		options=$("$1" --help | grep -o -E -e '--[a-z-]+')
		mapfile -t COMPREPLY < <(compgen -W "$options" -- "$word")
		;;
	esac
}

complete -F _orbitalfs_lcdd orbitalfs-lcdd
