#!/bin/sh
# The scripts that guard the daemon's structure, on small trees that are made for them.
# shellcheck source=tests/mount/harness.sh
. "$(dirname "$0")/../mount/harness.sh"

PATH=$SOURCE/scripts:$PATH

# source_file PATH LINE...
source_file() {
	mkdir -p "$(dirname "$1")"
	(shift && lines "$@") >"$1"
}

# ring FOLDER NAME...: each file uses the next, and the last one holds a pointer to the first.
ring() {
	folder=$1 first=$2
	shift
	while [ $# -gt 1 ]; do
		source_file "src/$folder/$1.c" "void $2(void); void $1(void) { $2(); }"
		shift
	done
	source_file "src/$folder/$1.c" "void $first(void); void (*table_$1)(void) = $first;" \
		"void $1(void) {}"
}

compile() {
	mkdir -p build
	for file in src/*/*.c; do
		mkdir -p "build/${file%/*}"
		cc -c -o "build/$file.o" "$file"
		echo "{\"file\": \"../$file\", \"output\": \"$file.o\"}"
	done | paste -s -d , | sed 's/.*/[&]/' >build/compile_commands.json
}

case_a_cycle_of_four_files_fails_and_one_of_three_passes() {
	needs python3 cc nm
	ring device a b c
	ring sim s t u v
	compile
	expect '' cycles build

	ring fs d e f g
	compile
	holds not cycles build >report
	expect "$(lines '4 files form a call cycle, and at most 3 may:' \
		'  src/fs/d.c -> src/fs/e.c: e' '  src/fs/e.c -> src/fs/f.c: f' \
		'  src/fs/f.c -> src/fs/g.c: g' '  src/fs/g.c -> src/fs/d.c: d')" cat report
}

case_small_cycles_that_share_a_file_count_as_one() {
	needs python3 cc nm
	ring device a b c
	source_file src/device/d.c 'void b(void); void d(void) { b(); }'
	lines 'void d(void); void other(void) { d(); }' >>src/device/b.c
	compile
	holds not cycles build >report
	expect_match '^4 files' cat report
}

case_a_build_that_is_missing_is_no_pass() {
	needs python3
	holds not cycles build
}

# may FOLDER HEADER
may() {
	rm -rf src
	source_file "src/$1/file.c" "#include $2"
	layers .
}

case_a_folder_includes_only_what_lies_below_it() {
	holds may fs '"orbitalfs/device/device.h"'
	holds may fs/files '"../node.h"'
	holds may fs '<fuse_lowlevel.h>'
	holds may link '"orbitalfs/transport/transport.h"'

	holds not may fs '"orbitalfs/device/keypad.h"'
	holds not may fs '"../device/keypad.h"'
	holds not may fs '"orbitalfs/link/link.h"'
	holds not may fs '<orbitalfs/transport/transport.h>'
	holds not may link '"orbitalfs/device/device.h"'
	holds not may clients '"orbitalfs/protocol/model.h"'
	holds not may device '<libusb.h>'
	holds not may novelty '<stdio.h>'
}

case_the_count_leaves_out_comments_and_other_programs() {
	mkdir scripts
	cp "$SOURCE/scripts/count" "$SOURCE/scripts/common.sh" scripts
	source_file src/fs/a.c '/*' ' * Words.' ' */' '#include <stdio.h>' '' 'int a; /* more */' \
		'const char *open = "/*";' '// words' 'const char *shut = "*/";'
	source_file include/orbitalfs/base/b.h '#pragma once' '#define B 1'
	source_file src/sim/c.c 'int c;'
	expect "$(printf '%6d %s\n' 2 base 4 fs 6 'in all')" scripts/count
}

run_cases "$@"
