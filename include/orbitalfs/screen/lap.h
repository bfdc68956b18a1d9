/* The cost in bytes of going round the glass and writing the cells that are `due`. */
#pragma once

#include "orbitalfs/screen/glass.h"

enum {
	CLEAR_COST = 2,
	HOME_COST = 2,
	MOVE_COST = 4,
};

/* To reach a cell from anywhere: by a move, or by way of home. */
int lap_jump_cost(int cell);

/* To reach it by writing again the cells between. INT_MAX from CURSOR_UNKNOWN. */
int lap_walk_cost(int from, int to, int cells);

/* The first due cell at or after `from`, round the end. There must be one. */
int lap_next_due(const bool *due, int from, int cells);

/* Where to begin when the cursor is unknown. */
int lap_cheapest_start(const bool *due, int cells);

int lap_cost(const bool *due, int cells, int start, int cursor);
