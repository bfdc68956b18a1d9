#include "orbitalfs/screen/lap.h"

#include <limits.h>
#include <string.h>

int lap_jump_cost(int cell)
{
	return MIN(MOVE_COST, HOME_COST + cell);
}

int lap_walk_cost(int from, int to, int cells)
{
	if (from == CURSOR_UNKNOWN)
		return INT_MAX;
	return to >= from ? to - from : to + cells - from;
}

int lap_next_due(const bool *due, int from, int cells)
{
	const bool *found = memchr(due + from, true, (size_t)(cells - from));

	if (!found)
		found = memchr(due, true, (size_t)from);
	return (int)(found - due);
}

/* The first jump is best made where one would be needed anyway. */
int lap_cheapest_start(const bool *due, int cells)
{
	int last = cells - 1;
	int least_waste = INT_MAX;
	int start = 0;

	while (last > 0 && !due[last])
		last--;

	for (int cell = 0; cell < cells; cell++) {
		if (!due[cell])
			continue;

		const int walk = lap_walk_cost((last + 1) % cells, cell, cells);
		const int waste = MAX(lap_jump_cost(cell) - walk, 0);
		if (waste < least_waste) {
			least_waste = waste;
			start = cell;
		}
		last = cell;
	}
	return start;
}

int lap_cost(const bool *due, int cells, int start, int cursor)
{
	int cost = 0;

	for (int i = 0; i < cells; i++) {
		const int cell = start + i < cells ? start + i : start + i - cells;

		if (due[cell]) {
			cost += MIN(lap_jump_cost(cell), lap_walk_cost(cursor, cell, cells)) + 1;
			cursor = cell + 1;
		}
	}
	return cost;
}
