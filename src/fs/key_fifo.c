#include "key_fifo.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

/* One that a crash left behind is used again, for the sake of readers who are waiting on it. */
static int open_fifo(int directory)
{
	struct stat status;

	if (fstatat(directory, KEYS_FIFO, &status, AT_SYMLINK_NOFOLLOW) == 0 &&
	    !S_ISFIFO(status.st_mode))
		unlinkat(directory, KEYS_FIFO, 0);
	if (mkfifoat(directory, KEYS_FIFO, 0600) < 0 && errno != EEXIST)
		return -errno;

	const int fd = openat(directory, KEYS_FIFO, O_RDWR | O_NONBLOCK | O_NOFOLLOW | O_CLOEXEC);
	return fd < 0 ? -errno : fd;
}

int key_fifo_open(struct key_fifo *keys, int directory, const struct fs_options *options,
		  struct problem *problem)
{
	const mode_t group = options->allow_other ? S_IRGRP & ~options->umask : 0;

	*keys = (struct key_fifo){.fd = open_fifo(directory), .directory = directory};
	if (keys->fd < 0)
		return problem_set(
			problem, keys->fd,
			"cannot make a FIFO in %s (%s); choose another place with rundir=",
			options->rundir, strerror(-keys->fd));

	if (fchmod(keys->fd, 0600) < 0 || fchown(keys->fd, options->uid, options->gid) < 0 ||
	    fchmod(keys->fd, 0600 | group) < 0)
		return problem_set(problem, -EPERM,
				   "cannot give the keys to uid %u and gid %u; "
				   "name a group that you are in, or mount as root",
				   options->uid, options->gid);
	return 0;
}

void key_fifo_close(struct key_fifo *keys, bool keep)
{
	if (keys->fd < 0)
		return;

	if (!keep)
		unlinkat(keys->directory, KEYS_FIFO, 0);
	close(keys->fd);
}

/*
 * If the pipe holds exactly the newest UNREAD_KEYS lines, the oldest goes. If it holds more, a
 * reader had stopped in mid-line; then so does the rest.
 */
static void make_room(struct key_fifo *keys)
{
	char bytes[4 * KEY_NAME_LIMIT];
	int surplus = 0;

	if (keys->count < UNREAD_KEYS || ioctl(keys->fd, FIONREAD, &surplus) < 0)
		return;

	for (size_t i = 0; i < UNREAD_KEYS; i++)
		surplus -= keys->lengths[i];
	if (surplus < 0)
		return;

	const size_t count = (size_t)surplus + keys->lengths[keys->count % UNREAD_KEYS];
	if (read(keys->fd, bytes, MIN(count, sizeof(bytes))) > 0)
		keys->lost++;
}

void key_fifo_add(struct key_fifo *keys, struct span name)
{
	char line[KEY_NAME_LIMIT + 2];
	const int length = snprintf(line, sizeof(line), "%.*s\n",
				    (int)MIN(name.length, KEY_NAME_LIMIT), name.bytes);

	make_room(keys);
	if (write(keys->fd, line, (size_t)length) == length)
		keys->lengths[keys->count++ % UNREAD_KEYS] = (uint8_t)length;
	else
		keys->lost++;
}

void key_fifo_discard(struct key_fifo *keys)
{
	char bytes[4096];

	while (read(keys->fd, bytes, sizeof(bytes)) == sizeof(bytes))
		continue;
}
