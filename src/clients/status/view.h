/*
 * The layout of the status screen, for any size. The top row is the host's name and the time, and
 * the second is the first address. All else is a detail. With four rows, the details take turns in
 * the lower two. With two rows, they take turns with the address, which comes back after each.
 */
#pragma once

#include "facts.h"
#include "orbitalfs/base/buffer.h"

struct view {
	int columns;
	int rows;
	unsigned turn; /* counts up from 0; each turn has the next details */
};

/*
 * Appends a line for each row. Returns whether this turn should last longer than usual: because
 * someone may be copying the address, or because a detail is too long and has to scroll.
 */
bool view_format(const struct view *view, const struct facts *facts, struct buffer *out);
