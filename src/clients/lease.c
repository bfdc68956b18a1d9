#include "lease.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "mount.h"
#include "orbitalfs/base/parse.h"

enum { MAX_LEVEL = 100000 };

struct stack {
	const char *name;
	int top_level;
};

static void note_level(void *data, const char *page)
{
	struct stack *stack = data;
	const size_t length = strlen(stack->name);
	struct problem ignored;
	int level;

	if (strncmp(page, stack->name, length) == 0 && page[length] == '-' &&
	    parse_number(span_of(page + length + 1), 1, MAX_LEVEL, &level, &ignored) == 0)
		stack->top_level = MAX(stack->top_level, level);
}

static int write_line(int fd, const char *text)
{
	char line[PAGE_NAME_SIZE + 1];
	const int length = snprintf(line, sizeof(line), "%s\n", text);

	return write(fd, line, (size_t)length) < 0 ? -errno : 0;
}

static int make_page(struct lease *lease, int top_folder)
{
	lease->fd = openat(top_folder, ".lease", O_WRONLY | O_CLOEXEC);
	if (lease->fd < 0)
		return -errno;

	const int error = write_line(lease->fd, lease->name);
	if (error) {
		close(lease->fd);
		lease->fd = -1;
	}
	return error;
}

/* Of two programs that want the same level, the daemon refuses one, which then goes higher. */
static int make_stacked_page(struct lease *lease, int top_folder, const char *name)
{
	struct stack stack = {name};
	int error = mount_list(top_folder, "pages", note_level, &stack);

	if (error)
		return error;

	lease->level = stack.top_level;
	do {
		snprintf(lease->name, sizeof(lease->name), "%s-%d", name, ++lease->level);
		error = make_page(lease, top_folder);
	} while (error == -EEXIST);
	return error;
}

int lease_take(struct lease *lease, int top_folder, const char *name, bool stacked,
	       struct problem *problem)
{
	*lease = (struct lease){.fd = -1};
	snprintf(lease->name, sizeof(lease->name), "%s", name);

	const int error =
		stacked ? make_stacked_page(lease, top_folder, name) : make_page(lease, top_folder);
	if (error == -EEXIST)
		return problem_set(problem, error,
				   "pages/%s exists; end the program that made it, or rmdir it",
				   name);
	if (error == -ENOSPC)
		return problem_set(problem, error, "the display has too many pages; rmdir one");
	if (error == -ENOENT)
		return problem_set(problem, error,
				   "the daemon is too old to lease a page; restart it");
	if (error)
		return problem_set(problem, error, "cannot make a page: %s", strerror(-error));
	return 0;
}

int lease_mark(const struct lease *lease, const char *property)
{
	return write_line(lease->fd, property);
}
