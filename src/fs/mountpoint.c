#include "mountpoint.h"

#include <errno.h>
#include <spawn.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/sysmacros.h>
#include <sys/wait.h>
#include <unistd.h>

#include "orbitalfs/base/buffer.h"

/* The kernel's table has these characters in octal. */
static void append_escaped(struct buffer *out, const char *path)
{
	for (; *path; path++)
		buffer_printf(out, strchr(" \t\n\\", *path) ? "\\%03o" : "%c", *path);
}

/* A line is "ID PARENT MAJOR:MINOR ROOT PATH OPTIONS... - TYPE SOURCE OPTIONS". */
static void match_mount(const char *line, struct span path, dev_t *device)
{
	struct span rest = span_of(line);
	struct span words[5];
	char *end;

	for (size_t i = 0; i < ARRAY_LENGTH(words); i++)
		words[i] = span_take_word(&rest, " ");
	if (!span_equals(words[4], path))
		return;

	const unsigned long major = strtoul(words[2].bytes, &end, 10);
	*device =
		strstr(line, " - fuse.orbitalfs ") ? makedev(major, strtoul(end + 1, NULL, 10)) : 0;
}

dev_t mountpoint_device(const char *path)
{
	FILE *table = fopen("/proc/self/mountinfo", "re");
	struct buffer escaped = {0};
	char *line = NULL;
	size_t capacity = 0;
	dev_t device = 0;

	if (!table)
		return 0;

	append_escaped(&escaped, path);
	while (getline(&line, &capacity, table) > 0)
		match_mount(line, buffer_span(&escaped), &device);

	free(line);
	buffer_finish(&escaped);
	fclose(table);
	return device;
}

/* Lazily, since a shell may still be sitting in it. */
static bool detach(const char *path)
{
	char *const arguments[] = {
		(char *)"fusermount3", (char *)"-quz", (char *)"--", (char *)path, NULL,
	};
	pid_t child;
	int status;

	if (umount2(path, MNT_DETACH | UMOUNT_NOFOLLOW) == 0)
		return true;
	return posix_spawnp(&child, arguments[0], NULL, NULL, arguments, environ) == 0 &&
	       waitpid(child, &status, 0) == child && status == 0;
}

/* statfs() is never answered from the kernel's cache, so it shows whether a daemon is there. */
int mountpoint_prepare(const char *path, struct problem *problem)
{
	struct statfs filesystem;
	struct stat status;

	while (mountpoint_device(path)) {
		if (statfs(path, &filesystem) == 0 || (errno != ENOTCONN && errno != ECONNABORTED))
			return problem_set(problem, -EBUSY,
					   "%s is already mounted and in use; "
					   "unmount it, or choose another folder",
					   path);
		if (!detach(path))
			return problem_set(
				problem, -EPERM,
				"%s holds a dead mount; remove it as root with umount -l", path);
	}

	if (stat(path, &status) < 0)
		return problem_set(
			problem, -ENOENT, "cannot mount on %s (%s); %s", path, strerror(errno),
			errno == ENOENT ? "make the folder with mkdir" : "choose another folder");
	if (!S_ISDIR(status.st_mode))
		return problem_set(problem, -ENOTDIR, "%s is not a directory; make one with mkdir",
				   path);
	return 0;
}
