/* The cost in bytes of one pass over the display that writes the cells that are `due`. */
#pragma once

#include "orbitalfs/screen/glass.h"

enum {
	CLEAR_COST = 2,
	HOME_COST = 2,
	MOVE_COST = 4,
};

/* Bytes to bring the cursor to a cell from anywhere: by a move, or by way of home. */
int redraw_jump_cost(const struct geometry *geometry, int cell);

/* Bytes to get there by writing again the cells between. INT_MAX if that cannot be done. */
int redraw_walk_cost(const struct geometry *geometry, int from, int to);

/* Where the cursor is once `cell` has been written. It may be CURSOR_UNKNOWN. */
int redraw_cursor_after(const struct geometry *geometry, int cell);

/* The first due cell at or after `from`, round the end. There must be one. */
int redraw_next_due(const bool *due, int from, int cells);

/* Where to begin when the cursor is unknown. */
int redraw_cheapest_start(const struct geometry *geometry, const bool *due);

/* Bytes for a whole pass that begins at cell `start`, with the cursor at `cursor`. */
int redraw_pass_cost(const struct geometry *geometry, const bool *due, int start, int cursor);
