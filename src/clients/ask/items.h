/* The items of a list. Each keeps its bytes as they were given, since one is printed again. */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

enum {
	MAX_ITEMS = 100000,
	MAX_INPUT_BYTES = 16 << 20,
};

/* Ready for use when zeroed. */
struct items {
	struct span *list;
	int count;
	struct buffer input;
};

/* Both give -EINVAL if there is no item or a limit is passed. The arguments are borrowed. */
int items_from_arguments(struct items *items, char **arguments, int count, struct problem *problem);

/* Takes a line for each item, and skips blank ones. Reading stops as soon as a limit is passed. */
int items_from_input(struct items *items, int fd, struct problem *problem);

void items_finish(struct items *items);

/* Appends the text as one line of UTF-8, reading other encodings as the daemon does. */
void item_format_label(struct span text, struct buffer *out);
