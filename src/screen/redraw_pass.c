#include "redraw_pass.h"

#include <limits.h>
#include <string.h>

int redraw_jump_cost(int cell)
{
	return MIN(MOVE_COST, HOME_COST + cell);
}

int redraw_walk_cost(int from, int to, int cells)
{
	if (from == CURSOR_UNKNOWN)
		return INT_MAX;
	return to >= from ? to - from : to + cells - from;
}

int redraw_next_due(const bool *due, int from, int cells)
{
	const bool *found = memchr(due + from, true, (size_t)(cells - from));

	if (!found)
		found = memchr(due, true, (size_t)from);
	return (int)(found - due);
}

/* The first jump is best made where one would be needed anyway. */
int redraw_cheapest_start(const bool *due, int cells)
{
	int last = cells - 1;
	int least_waste = INT_MAX;
	int start = 0;

	while (last > 0 && !due[last])
		last--;

	for (int cell = 0; cell < cells; cell++) {
		if (!due[cell])
			continue;

		const int walk = redraw_walk_cost((last + 1) % cells, cell, cells);
		const int waste = MAX(redraw_jump_cost(cell) - walk, 0);
		if (waste < least_waste) {
			least_waste = waste;
			start = cell;
		}
		last = cell;
	}
	return start;
}

int redraw_pass_cost(const bool *due, int cells, int start, int cursor)
{
	int cost = 0;

	for (int i = 0; i < cells; i++) {
		const int cell = start + i < cells ? start + i : start + i - cells;

		if (due[cell]) {
			cost += MIN(redraw_jump_cost(cell), redraw_walk_cost(cursor, cell, cells)) +
				1;
			cursor = cell + 1;
		}
	}
	return cost;
}
