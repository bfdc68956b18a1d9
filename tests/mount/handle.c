/*
 * Makes the system calls that a shell cannot, in the order given, on one handle:
 *
 *   handle FLAGS FILE [STEP [ARGUMENT]]...
 *
 * FLAGS are letters: r(ead), w(rite), t(runcate), a(ppend), n(on-blocking). The first call to fail
 * is reported as "STEP: reason", with status 1.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <unistd.h>

#include "orbitalfs/base/util.h"

struct handle {
	const char *path;
	int flags;
	int fd;
};

struct step {
	const char *name;
	bool takes_argument;
	/* Returns -1 and sets errno, as the system call does. */
	ssize_t (*run)(const struct handle *handle, const char *argument);
};

static char block[65536];

static int number(const char *text)
{
	return (int)strtol(text, NULL, 10);
}

static ssize_t print_block(ssize_t length)
{
	return length < 0 ? length : write(STDOUT_FILENO, block, length);
}

static ssize_t write_text(const struct handle *handle, const char *text)
{
	return write(handle->fd, text, strlen(text));
}

static ssize_t write_at_start(const struct handle *handle, const char *text)
{
	return pwrite(handle->fd, text, strlen(text), 0);
}

static ssize_t rewind_handle(const struct handle *handle, const char *unused)
{
	return lseek(handle->fd, 0, SEEK_SET);
}

static ssize_t truncate_to(const struct handle *handle, const char *size)
{
	return ftruncate(handle->fd, number(size));
}

/* Copies standard input in writes of up to `size` bytes. */
static ssize_t copy_input(const struct handle *handle, const char *size)
{
	size_t limit = MIN((size_t)number(size), sizeof(block));
	ssize_t length;

	while ((length = read(STDIN_FILENO, block, limit)) > 0) {
		if (write(handle->fd, block, length) < 0)
			return -1;
	}
	return length;
}

static ssize_t read_next(const struct handle *handle, const char *size)
{
	return print_block(read(handle->fd, block, MIN((size_t)number(size), sizeof(block))));
}

static ssize_t read_from_start(const struct handle *handle, const char *unused)
{
	return print_block(pread(handle->fd, block, sizeof(block), 0));
}

/* Prints "ready" or "quiet". */
static ssize_t wait_for(const struct handle *handle, short event, const char *milliseconds)
{
	struct pollfd watch = {.fd = handle->fd, .events = event};

	if (poll(&watch, 1, number(milliseconds)) < 0)
		return -1;

	return dprintf(STDOUT_FILENO, "%s\n", watch.revents & event ? "ready" : "quiet");
}

static ssize_t poll_input(const struct handle *handle, const char *milliseconds)
{
	return wait_for(handle, POLLIN, milliseconds);
}

static ssize_t poll_priority(const struct handle *handle, const char *milliseconds)
{
	return wait_for(handle, POLLPRI, milliseconds);
}

/* Opens the file `count` more times, and keeps every handle until the program ends. */
static ssize_t open_more(const struct handle *handle, const char *count)
{
	struct rlimit limit;

	getrlimit(RLIMIT_NOFILE, &limit);
	limit.rlim_cur = limit.rlim_max;
	setrlimit(RLIMIT_NOFILE, &limit);

	for (int left = number(count); left > 0; left--) {
		if (open(handle->path, handle->flags) < 0)
			return -1;
	}
	return 0;
}

/* Prints "paused", and goes on once `path` exists. */
static ssize_t pause_until(const struct handle *handle, const char *path)
{
	ssize_t result = dprintf(STDOUT_FILENO, "paused\n");

	while (access(path, F_OK) < 0)
		poll(NULL, 0, 50);

	return result;
}

static ssize_t sync_handle(const struct handle *handle, const char *unused)
{
	return fsync(handle->fd);
}

static ssize_t close_handle(const struct handle *handle, const char *unused)
{
	return close(handle->fd);
}

static void *close_and_report(void *handle)
{
	return (void *)(intptr_t)(close_handle(handle, NULL) < 0 ? errno : 0);
}

/* Closes it in a second thread, as a runtime with a pool of workers does. */
static ssize_t close_in_thread(const struct handle *handle, const char *unused)
{
	struct handle copy = *handle;
	pthread_t thread;
	void *error;

	if ((errno = pthread_create(&thread, NULL, close_and_report, &copy)))
		return -1;

	pthread_join(thread, &error);
	errno = (int)(intptr_t)error;
	return errno ? -1 : 0;
}

static const struct step steps[] = {
	{"rewrite", true, write_at_start}, {"rewind", false, rewind_handle},
	{"truncate", true, truncate_to},   {"threadclose", false, close_in_thread},
	{"write", true, write_text},       {"copy", true, copy_input},
	{"read", true, read_next},         {"reread", false, read_from_start},
	{"pollin", true, poll_input},      {"pollpri", true, poll_priority},
	{"more", true, open_more},         {"pause", true, pause_until},
	{"fsync", false, sync_handle},     {"close", false, close_handle},
};

static const struct step *find_step(const char *name)
{
	for (size_t i = 0; i < ARRAY_LENGTH(steps); i++) {
		if (strcmp(steps[i].name, name) == 0)
			return &steps[i];
	}
	return NULL;
}

static int open_flags(const char *letters)
{
	int flags = O_RDONLY;

	if (strchr(letters, 'w'))
		flags = strchr(letters, 'r') ? O_RDWR : O_WRONLY;

	return flags | (strchr(letters, 't') ? O_TRUNC : 0) |
	       (strchr(letters, 'a') ? O_APPEND : 0) | (strchr(letters, 'n') ? O_NONBLOCK : 0);
}

static int failure(const char *name)
{
	perror(name);
	return 1;
}

static int usage(void)
{
	fputs("usage: handle FLAGS FILE [STEP [ARGUMENT]]...\n", stderr);
	return 2;
}

static int run_steps(const struct handle *handle, char **words)
{
	while (*words) {
		const struct step *step = find_step(*words++);

		if (!step || (step->takes_argument && !*words))
			return usage();
		if (step->run(handle, step->takes_argument ? *words++ : NULL) < 0)
			return failure(step->name);
	}
	return 0;
}

int main(int argc, char **argv)
{
	if (argc < 3)
		return usage();

	struct handle handle = {.path = argv[2], .flags = open_flags(argv[1])};

	handle.fd = open(handle.path, handle.flags);
	return handle.fd < 0 ? failure("open") : run_steps(&handle, argv + 3);
}
