#!/bin/sh
# The docs name only files and headings that exist.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

has_heading() {
	sed -n 's/^#\{1,\} //p' "$1" | tr 'A-Z ' 'a-z-' | tr -cd 'a-z0-9_\n-' | grep -q -x -F "$2"
}

broken_links() {
	for page in "$SOURCE"/*.md "$SOURCE"/docs/*.md; do
		grep -o '](\([^):]*\))' "$page" | sed 's/^](//; s/)$//' | while IFS='#' read -r file heading; do
			target=${page%/*}/${file:-${page##*/}}
			[ -e "$target" ] && { [ -z "$heading" ] || has_heading "$target" "$heading"; } ||
				echo "${page##*/}: $file#$heading"
		done
	done
}

missing_sources() {
	cd "$SOURCE"
	cat ./*.md docs/*.md | grep -o '[a-z_/]*/[a-z_]*\.[ch]\b' | sort -u | while read -r file; do
		[ -e "$file" ] || [ -e "src/$file" ] || echo "$file"
	done
}

case_every_link_leads_somewhere() {
	expect '' broken_links
}

case_every_source_file_that_is_named_exists() {
	expect '' missing_sources
}

run_cases "$@"
