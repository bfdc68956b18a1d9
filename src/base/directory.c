#include "orbitalfs/base/directory.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "orbitalfs/base/span.h"

static bool is_trusted(const struct stat *status)
{
	return status->st_uid == 0 || status->st_uid == geteuid();
}

/* Others may pass through what is made on the way, to reach a FIFO that their group may read. */
static int enter(int parent, const char *name)
{
	struct stat status;

	if (mkdirat(parent, name, 0711) < 0 && errno != EEXIST)
		return -errno;

	const int fd = openat(parent, name, O_PATH | O_NOFOLLOW | O_CLOEXEC);
	if (fd < 0)
		return -errno;

	const bool known = fstat(fd, &status) == 0;
	if (known && !S_ISLNK(status.st_mode))
		return fd;

	close(fd);
	if (!known || !is_trusted(&status))
		return -ELOOP;

	const int target = openat(parent, name, O_PATH | O_CLOEXEC);
	return target < 0 ? -errno : target;
}

static int walk(struct span path)
{
	int fd = open("/", O_PATH | O_CLOEXEC);
	struct span part;

	if (fd < 0)
		return -errno;

	while (fd >= 0 && (part = span_take_word(&path, "/")).length) {
		char name[NAME_MAX + 2];
		const int parent = fd;

		snprintf(name, sizeof(name), "%.*s", (int)part.length, part.bytes);
		fd = enter(parent, name);
		close(parent);
	}
	return fd;
}

static int reopen_if_private(int place)
{
	struct stat status;

	if (fstat(place, &status) < 0)
		return -errno;
	if (S_ISDIR(status.st_mode) &&
	    (status.st_uid != geteuid() || status.st_mode & (S_IWGRP | S_IWOTH)))
		return -EPERM;

	const int fd = openat(place, ".", O_RDONLY | O_DIRECTORY | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

int directory_open_private(const char *path, struct problem *problem)
{
	const int place = walk(span_of(path));
	const int fd = place < 0 ? place : reopen_if_private(place);

	if (place >= 0)
		close(place);

	if (fd == -ELOOP)
		return problem_set(problem, -EPERM,
				   "%s leads through another user's link; remove the link", path);
	if (fd == -EPERM)
		return problem_set(problem, -EPERM,
				   "%s belongs to another user or is writable by others; "
				   "mend that with chown and chmod go-w",
				   path);
	if (fd < 0)
		return problem_set(problem, fd, "cannot use %s: %s", path, strerror(-fd));
	return fd;
}
