#include "file.h"

#include <errno.h>
#include <fcntl.h>
#include <unistd.h>

int file_read(int directory, const char *name, size_t limit, struct buffer *text)
{
	const int fd = openat(directory, name, O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC);
	char bytes[4096];
	ssize_t count;

	if (fd < 0)
		return -errno;
	while ((count = read(fd, bytes, sizeof(bytes))) > 0 && text->length < limit)
		buffer_append(text, bytes, (size_t)count);

	const int error = count < 0 ? -errno : 0;
	close(fd);
	return text->failed ? -ENOMEM : error;
}

int file_create(int directory, const char *name, struct span text, bool durable)
{
	unlinkat(directory, name, 0);

	const int fd = openat(directory, name, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0600);
	if (fd < 0)
		return -errno;

	const ssize_t count = write(fd, text.bytes, text.length);
	int error = count == (ssize_t)text.length ? 0 : -ENOSPC;
	if (count < 0 || (durable && fsync(fd) < 0))
		error = -errno;
	close(fd);
	return error;
}
