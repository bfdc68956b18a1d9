#include "redraw_pass.h"

#include <limits.h>
#include <string.h>

int redraw_walk_cost(const struct geometry *geometry, int from, int to)
{
	const bool is_ahead_in_row =
		to >= from && to / geometry->columns == from / geometry->columns;

	if (from == CURSOR_UNKNOWN || (geometry->no_wrap && !is_ahead_in_row))
		return INT_MAX;
	return to >= from ? to - from : to + geometry_cells(geometry) - from;
}

int redraw_jump_cost(const struct geometry *geometry, int cell)
{
	const int walk = redraw_walk_cost(geometry, 0, cell);

	return geometry->moves_only || walk >= MOVE_COST - HOME_COST ? MOVE_COST : HOME_COST + walk;
}

int redraw_cursor_after(const struct geometry *geometry, int cell)
{
	if (geometry->no_wrap && (cell + 1) % geometry->columns == 0)
		return CURSOR_UNKNOWN;
	return (cell + 1) % geometry_cells(geometry);
}

int redraw_next_due(const bool *due, int from, int cells)
{
	const bool *found = memchr(due + from, true, (size_t)(cells - from));

	if (!found)
		found = memchr(due, true, (size_t)from);
	return (int)(found - due);
}

/* The first jump is best made where one would be needed anyway. */
int redraw_cheapest_start(const struct geometry *geometry, const bool *due)
{
	const int cells = geometry_cells(geometry);
	int last = cells - 1;
	int least_waste = INT_MAX;
	int start = 0;

	while (last > 0 && !due[last])
		last--;

	for (int cell = 0; cell < cells; cell++) {
		if (!due[cell])
			continue;

		const int walk =
			redraw_walk_cost(geometry, redraw_cursor_after(geometry, last), cell);
		const int waste = MAX(redraw_jump_cost(geometry, cell) - walk, 0);
		if (waste < least_waste) {
			least_waste = waste;
			start = cell;
		}
		last = cell;
	}
	return start;
}

int redraw_pass_cost(const struct geometry *geometry, const bool *due, int start, int cursor)
{
	const int cells = geometry_cells(geometry);
	int cost = 0;

	for (int i = 0; i < cells; i++) {
		const int cell = start + i < cells ? start + i : start + i - cells;

		if (due[cell]) {
			const int jump = redraw_jump_cost(geometry, cell);
			const int walk = redraw_walk_cost(geometry, cursor, cell);

			cost += MIN(jump, walk) + 1;
			cursor = redraw_cursor_after(geometry, cell);
		}
	}
	return cost;
}
