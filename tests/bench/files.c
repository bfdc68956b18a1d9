/* The contenders that are driven through files. */
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>

#include "bench.h"

/* Asks nothing of the filesystem, which could not answer while it waits for our module. */
static bool is_mounted(void)
{
	struct statx status;

	return statx(AT_FDCWD, "mount", AT_STATX_DONT_SYNC, 0, &status) == 0 &&
	       status.stx_attributes & STATX_ATTR_MOUNT_ROOT;
}

static void start_mount(const char *name)
{
	mkdir("mount", 0700);
	start_server(name, bench.workload->mount_options);
	wait_until(is_mounted, "the mount");
	pause_until(clock_now() + SECOND);
}

/* One changed row goes to its own file, as a script would write it. */
static void show_on_mount(const struct frame *from, const struct frame *to)
{
	struct buffer lines = {0};
	char path[32] = "mount/screen";
	int changed = 0;
	int last = 0;

	for (int row = 0; row < ROWS; row++) {
		if (row_differs(from, to, row)) {
			changed++;
			last = row;
		}
	}

	format_lines(to, &lines);
	struct span text = buffer_span(&lines);
	if (changed == 1) {
		snprintf(path, sizeof(path), "mount/rows/%d", last + 1);
		text = (struct span){&text.bytes[last * (COLUMNS + 1)], COLUMNS + 1};
	}

	write_file(path, text);
	buffer_finish(&lines);
}

static void set_output_on_mount(bool on)
{
	write_file("mount/gpo/1", span_of(on ? "1\n" : "0\n"));
}

static void listen_on_mount(void)
{
	watch_input(open("mount/keys", O_RDONLY | O_NONBLOCK | O_CLOEXEC), note_key);
}

const struct contender orbitalfs = {
	"orbitalfs", false, start_mount, show_on_mount, set_output_on_mount, listen_on_mount,
};

const struct contender nothing = {"nothing", true, start_mount};

/* lcd4linux polls its files, and must never find one half written. */
static void replace_file(const char *path, struct span content)
{
	write_file("new", content);
	if (rename("new", path))
		give_up("cannot replace %s", path);
}

static void show_in_file(const struct frame *from, const struct frame *to)
{
	struct buffer lines = {0};

	format_lines(to, &lines);
	replace_file("frame", buffer_span(&lines));
	buffer_finish(&lines);
}

/* It takes any value short of 255 for a fan's duty. */
static void set_output_in_file(bool on)
{
	replace_file("output", span_of(on ? "255\n" : "0\n"));
}

static void start_lcd4linux(const char *name)
{
	replace_file("frame", span_of("\n\n\n\n"));
	set_output_in_file(false);
	start_server(name, "");
}

const struct contender lcd4linux = {
	"lcd4linux", false, start_lcd4linux, show_in_file, set_output_in_file,
};
