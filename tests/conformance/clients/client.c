/* The idioms of C programs. ../idioms.py describes the requests, the roles and the traits. */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/inotify.h>
#include <sys/sendfile.h>
#include <sys/uio.h>
#include <unistd.h>

#include "orbitalfs/base/util.h"

enum { TEXT_LIMIT = 16384 };

/* The one file that is open. */
struct file {
	char path[256];
	int fd;
	FILE *stream; /* around `fd`, if the idiom uses stdio */
	int watcher;  /* an epoll or inotify descriptor, once there is one */

	char text[TEXT_LIMIT]; /* what a step is to write, and then what it has read */
	size_t length;
};

struct idiom {
	const char *name;
	const char *traits;
	int flags;
	/* Returns how many bytes it has read into `text`, or -1 with errno set. */
	ssize_t (*step)(struct file *file);
	const char *stdio_mode;
};

static ssize_t nothing_read(ssize_t result)
{
	return result < 0 ? -1 : 0;
}

static ssize_t plain_write(struct file *file)
{
	return nothing_read(write(file->fd, file->text, file->length));
}

static ssize_t write_at_start(struct file *file)
{
	return nothing_read(pwrite(file->fd, file->text, file->length, 0));
}

static ssize_t seek_and_write(struct file *file)
{
	return lseek(file->fd, 0, SEEK_SET) < 0 ? -1 : plain_write(file);
}

static ssize_t truncate_and_write(struct file *file)
{
	return ftruncate(file->fd, 0) < 0 ? -1 : seek_and_write(file);
}

static ssize_t write_halves(struct file *file)
{
	const size_t half = file->length / 2;
	const struct iovec halves[] = {{file->text, half},
				       {file->text + half, file->length - half}};
	const ssize_t count = writev(file->fd, halves, 2);

	if (count < 0 || (size_t)count == file->length)
		return nothing_read(count);
	return nothing_read(write(file->fd, file->text + count, file->length - (size_t)count));
}

static ssize_t write_and_sync(struct file *file)
{
	return write_at_start(file) < 0 ? -1 : fsync(file->fd);
}

static ssize_t print(struct file *file)
{
	return fwrite(file->text, 1, file->length, file->stream) < file->length ? -1 : 0;
}

static ssize_t print_and_flush(struct file *file)
{
	return print(file) < 0 ? -1 : fflush(file->stream);
}

static ssize_t rewind_and_print(struct file *file)
{
	rewind(file->stream);
	return print_and_flush(file);
}

static ssize_t read_to_end(struct file *file, int fd, size_t piece)
{
	size_t length = 0;
	ssize_t count;

	while ((count = read(fd, file->text + length, MIN(piece, TEXT_LIMIT - length))) > 0)
		length += (size_t)count;
	return count < 0 ? -1 : (ssize_t)length;
}

static ssize_t read_bytewise(struct file *file)
{
	return read_to_end(file, file->fd, 1);
}

static ssize_t seek_and_read(struct file *file)
{
	return lseek(file->fd, 0, SEEK_SET) < 0 ? -1 : read_to_end(file, file->fd, TEXT_LIMIT);
}

static ssize_t read_at_start(struct file *file)
{
	return pread(file->fd, file->text, TEXT_LIMIT, 0);
}

/* As sendfile(2) advises, EINVAL means that read() has to do. */
static ssize_t send_to_pipe(struct file *file)
{
	int ends[2];
	ssize_t count;

	if (pipe(ends) < 0)
		return -1;
	while ((count = sendfile(ends[1], file->fd, NULL, TEXT_LIMIT)) > 0)
		continue;
	close(ends[1]);

	if (count == 0 || errno == EINVAL)
		count = read_to_end(file, count == 0 ? ends[0] : file->fd, TEXT_LIMIT);
	close(ends[0]);
	return count;
}

/* Without the fflush(), rewind() may stay inside the buffer and give the old value again. */
static ssize_t rewind_and_scan(struct file *file)
{
	fflush(file->stream);
	rewind(file->stream);

	const size_t count = fread(file->text, 1, TEXT_LIMIT, file->stream);
	return ferror(file->stream) ? -1 : (ssize_t)count;
}

static ssize_t send_request(struct file *file)
{
	return file->length ? plain_write(file) : 0;
}

static ssize_t read_next(struct file *file)
{
	return read(file->fd, file->text, TEXT_LIMIT);
}

static ssize_t block_in_read(struct file *file)
{
	return send_request(file) < 0 ? -1 : read_next(file);
}

static ssize_t block_in_fgets(struct file *file)
{
	if (file->length && print_and_flush(file) < 0)
		return -1;
	if (!fgets(file->text, TEXT_LIMIT, file->stream))
		return ferror(file->stream) ? -1 : 0;
	return (ssize_t)strlen(file->text);
}

static int await_poll(const struct file *file, short events)
{
	return poll(&(struct pollfd){.fd = file->fd, .events = events}, 1, -1);
}

static int await_epoll(struct file *file, uint32_t events)
{
	struct epoll_event event = {.events = events | EPOLLET};

	if (file->watcher < 0) {
		file->watcher = epoll_create1(0);
		if (epoll_ctl(file->watcher, EPOLL_CTL_ADD, file->fd, &event) < 0)
			return -1;
	}
	return epoll_wait(file->watcher, &event, 1, -1);
}

static ssize_t poll_and_read(struct file *file)
{
	return send_request(file) < 0 || await_poll(file, POLLIN) < 0 ? -1 : read_next(file);
}

static ssize_t epoll_and_read(struct file *file)
{
	return send_request(file) < 0 || await_epoll(file, EPOLLIN) < 0 ? -1 : read_next(file);
}

static ssize_t poll_for_change(struct file *file)
{
	return file->length && await_poll(file, POLLPRI) < 0 ? -1 : read_at_start(file);
}

static ssize_t epoll_for_change(struct file *file)
{
	return file->length && await_epoll(file, EPOLLPRI) < 0 ? -1 : read_at_start(file);
}

static ssize_t inotify_for_change(struct file *file)
{
	if (file->length)
		return read(file->watcher, file->text, TEXT_LIMIT) < 0 ? -1 : read_at_start(file);

	file->watcher = inotify_init();
	if (inotify_add_watch(file->watcher, file->path, IN_MODIFY) < 0)
		return -1;
	return read_at_start(file);
}

enum {
	REPLACE = O_WRONLY | O_CREAT | O_TRUNC,
	APPEND = O_WRONLY | O_CREAT | O_APPEND,
};

static const struct idiom idioms[] = {
	{"write", "write held", O_WRONLY, plain_write},
	{"write-O_TRUNC", "write held", REPLACE, plain_write},
	{"write-O_APPEND", "write held appends", APPEND, plain_write},
	{"write-O_NONBLOCK", "write held", O_WRONLY | O_NONBLOCK, plain_write},
	{"writev", "write held", REPLACE, write_halves},
	{"pwrite", "write held rewinds", O_WRONLY, write_at_start},
	{"pwrite-O_TRUNC", "write held rewinds", REPLACE, write_at_start},
	{"pwrite-fsync", "write held rewinds", O_WRONLY, write_and_sync},
	{"lseek-write", "write held rewinds", O_WRONLY, seek_and_write},
	{"ftruncate-write", "write held rewinds", O_WRONLY, truncate_and_write},
	{"fwrite-fclose", "write", REPLACE, print, "w"},
	{"fwrite-fflush", "write held", REPLACE, print_and_flush, "w"},
	{"rewind-fwrite", "write held rewinds", REPLACE, rewind_and_print, "w"},

	{"read-bytewise", "read", O_RDONLY, read_bytewise},
	{"lseek-read", "read held", O_RDONLY, seek_and_read},
	{"pread", "read held", O_RDONLY, read_at_start},
	{"pread-O_NONBLOCK", "read held", O_RDONLY | O_NONBLOCK, read_at_start},
	{"sendfile", "read", O_RDONLY, send_to_pipe},
	{"rewind-fread", "read held", O_RDONLY, rewind_and_scan, "r"},

	{"read", "follow", O_RDONLY, block_in_read},
	{"fgets", "follow", O_RDONLY, block_in_fgets, "r"},
	{"poll", "follow", O_RDONLY | O_NONBLOCK, poll_and_read},
	{"epoll", "follow", O_RDONLY | O_NONBLOCK, epoll_and_read},

	{"ask-read", "ask", O_RDWR, block_in_read},
	{"ask-fgets", "ask", O_RDWR, block_in_fgets, "r+"},
	{"ask-poll", "ask", O_RDWR | O_NONBLOCK, poll_and_read},
	{"ask-epoll", "ask", O_RDWR | O_NONBLOCK, epoll_and_read},

	{"POLLPRI", "watch", O_RDONLY, poll_for_change},
	{"EPOLLPRI", "watch", O_RDONLY, epoll_for_change},
	{"inotify", "watch", O_RDONLY, inotify_for_change},
};

static const struct idiom *find_idiom(const char *name)
{
	for (size_t i = 0; i < ARRAY_LENGTH(idioms); i++)
		if (strcmp(idioms[i].name, name) == 0)
			return &idioms[i];
	abort();
}

static ssize_t open_file(struct file *file, const struct idiom *idiom, const char *path)
{
	*file = (struct file){.fd = open(path, idiom->flags, 0666), .watcher = -1};
	snprintf(file->path, sizeof(file->path), "%s", path);

	if (file->fd >= 0 && idiom->stdio_mode)
		file->stream = fdopen(file->fd, idiom->stdio_mode);
	return nothing_read(file->fd);
}

static ssize_t close_file(struct file *file)
{
	if (file->watcher >= 0)
		close(file->watcher);
	return file->stream ? fclose(file->stream) : close(file->fd);
}

static void take_hex(struct file *file, const char *hex)
{
	for (file->length = 0; hex && *hex; hex += 2)
		file->text[file->length++] = (char)strtol((char[]){hex[0], hex[1], 0}, NULL, 16);
}

static void answer(const struct file *file, ssize_t result)
{
	if (result < 0)
		printf("error %d", errno);
	else
		printf("ok ");

	for (ssize_t i = 0; i < result; i++)
		printf("%02x", (unsigned char)file->text[i]);
	putchar('\n');
}

int main(void)
{
	static char request[2 * TEXT_LIMIT];
	static struct file file;
	const struct idiom *idiom = idioms;

	setlinebuf(stdout);
	for (size_t i = 0; i < ARRAY_LENGTH(idioms); i++)
		printf("%s %s\n", idioms[i].name, idioms[i].traits);
	putchar('\n');

	while (fgets(request, sizeof(request), stdin)) {
		const char *verb = strtok(request, " \n");
		const char *argument = strtok(NULL, " \n");

		if (strcmp(verb, "open") == 0) {
			idiom = find_idiom(argument);
			answer(&file, open_file(&file, idiom, strtok(NULL, "\n")));
		} else if (strcmp(verb, "step") == 0) {
			take_hex(&file, argument);
			answer(&file, idiom->step(&file));
		} else {
			answer(&file, close_file(&file));
		}
	}
	return 0;
}
