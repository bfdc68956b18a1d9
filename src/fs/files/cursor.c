/* The cursor, live and under defaults/. Its style is two settings. */
#include <errno.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"

enum cursor {
	CURSOR_OFF,
	CURSOR_BLOCK,
	CURSOR_UNDERLINE,
};

static const char *const cursors[] = {
	[CURSOR_OFF] = "off", [CURSOR_BLOCK] = "block", [CURSOR_UNDERLINE] = "underline", NULL};

/* The module cannot store a position, so the default is the style alone. */
int show_cursor(struct call *call)
{
	const int cell = display_cursor(call->parts->display);
	const int columns = call->profile->columns;
	const int block = get_setting(call, SETTING_BLOCK_CURSOR);
	const enum cursor cursor = block > 0 ? CURSOR_BLOCK
				   : get_setting(call, SETTING_UNDERLINE_CURSOR) > 0
					   ? CURSOR_UNDERLINE
					   : CURSOR_OFF;

	if (cursor != CURSOR_OFF && !is_default(call->node))
		buffer_printf(call->out, "%s %d %d\n", cursors[cursor], cell % columns + 1,
			      cell / columns + 1);
	else if (block != UNKNOWN)
		buffer_append_line(call->out, span_of(cursors[cursor]));
	return 0;
}

static int parse_cell(struct call *call, struct span text, int *cell)
{
	const struct geometry *geometry = display_geometry(call->parts->display);
	struct problem *problem = &call->problem;
	int column;
	int row;
	int error =
		parse_number(span_take_word(&text, " \t"), 1, geometry->columns, &column, problem);

	if (!error)
		error = parse_number(text, 1, geometry->rows, &row, problem);
	if (!error)
		*cell = (row - 1) * geometry->columns + column - 1;
	return error;
}

static int parse_cursor(struct call *call, int *cursor, int *cell)
{
	const bool has_underline = profile_has(call->profile, FEATURE_UNDERLINE);
	const struct geometry *geometry = display_geometry(call->parts->display);
	struct span rest = span_trim(call->text);
	int error = parse_choice(span_take_word(&rest, " \t"), cursors, cursor, &call->problem);

	if (!error && *cursor == CURSOR_UNDERLINE && !has_underline)
		return problem_set(&call->problem, -EINVAL,
				   "this model has no underline; it takes off or block COL ROW");
	if (!error && rest.length)
		error = *cursor == CURSOR_OFF ? -EINVAL : parse_cell(call, rest, cell);
	if (!error)
		return 0;

	const bool incomplete = call->problem.incomplete;
	problem_describe(
		&call->problem, "'%.*s' is %s; it takes off or %s COL ROW, from 1 1 to %d %d",
		SPAN_QUOTE(call->text), error == -ERANGE ? "off the glass" : "not understood",
		has_underline ? "block or underline" : "block", geometry->columns, geometry->rows);
	call->problem.incomplete = incomplete;
	return error;
}

int store_cursor(struct call *call)
{
	int cell = display_cursor(call->parts->display);
	int cursor;
	int error = parse_cursor(call, &cursor, &cell);

	if (!error && !call->trial && !is_default(call->node))
		display_set_cursor(call->parts->display, cell);
	if (!error && profile_has(call->profile, FEATURE_UNDERLINE))
		error = set_setting(call, SETTING_UNDERLINE_CURSOR, cursor == CURSOR_UNDERLINE);
	if (!error)
		error = set_setting(call, SETTING_BLOCK_CURSOR, cursor == CURSOR_BLOCK);
	return error || call->trial || is_default(call->node) ? error : drawn(call, 0);
}
