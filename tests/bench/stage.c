/* What the workloads and the contenders share: waiting, and the frame on the glass. */
#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "bench.h"

static const usec_t PATIENCE = 30 * SECOND;

void wait_until(bool (*is_done)(void), const char *what)
{
	const usec_t deadline = clock_now() + PATIENCE;

	while (!is_done())
		if (loop_dispatch(&bench.loop) || clock_now() > deadline)
			give_up("waited in vain for %s", what);
}

static void wake(void *data)
{
}

void pause_until(usec_t moment)
{
	struct timer timer;

	timer_init(&timer, &bench.loop, wake, NULL);
	timer_set(&timer, moment);
	while (timer_is_set(&timer)) {
		loop_dispatch(&bench.loop);
		if (bench.observe)
			bench.observe();
	}
}

void show(const struct frame *frame)
{
	bench.written_at = clock_now();
	bench.contender->show(&bench.wanted, frame);
	bench.wanted = *frame;
}

bool is_shown(void)
{
	for (int row = 0; row < ROWS; row++)
		if (memcmp(bench.sim->glass.cells[row], &bench.wanted.cells[row * COLUMNS],
			   COLUMNS) != 0)
			return false;
	return true;
}

/* A contender has at most one descriptor to read. */
static struct {
	struct watch watch;
	void (*handle)(struct span input);
} reader;

static void take_input(void *data, short revents)
{
	char bytes[16384];
	const ssize_t count = read(reader.watch.fd, bytes, sizeof(bytes));

	if (count > 0)
		reader.handle((struct span){bytes, count});
	else
		loop_remove_watch(&bench.loop, &reader.watch);
}

void watch_input(int fd, void (*handle)(struct span input))
{
	if (fd < 0)
		give_up("nothing to read from: %s", strerror(errno));

	reader.watch = (struct watch){fd, POLLIN, take_input};
	reader.handle = handle;
	loop_add_watch(&bench.loop, &reader.watch);
}

void write_file(const char *path, struct span content)
{
	const int fd = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0600);

	if (fd < 0 || write(fd, content.bytes, content.length) < 0 || close(fd))
		give_up("cannot write %s: %s", path, strerror(errno));
}

void format_lines(const struct frame *frame, struct buffer *out)
{
	for (int row = 0; row < ROWS; row++)
		buffer_append_line(out, (struct span){&frame->cells[row * COLUMNS], COLUMNS});
}

bool row_differs(const struct frame *from, const struct frame *to, int row)
{
	return memcmp(&from->cells[row * COLUMNS], &to->cells[row * COLUMNS], COLUMNS) != 0;
}

void note_key(struct span input)
{
	bench.key_at = clock_now();
}
