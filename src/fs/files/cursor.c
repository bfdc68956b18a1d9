/* The cursor: live, of a page, and under defaults/. Its style is two settings. */
#include <errno.h>

#include "files.h"

#define BLOCK_FIELD (FIELD_DEFAULT + SETTING_BLOCK_CURSOR)
#define UNDERLINE_FIELD (FIELD_DEFAULT + SETTING_UNDERLINE_CURSOR)

static const char *const cursors[] = {
	[CURSOR_OFF] = "off", [CURSOR_BLOCK] = "block", [CURSOR_UNDERLINE] = "underline", NULL};

static enum cursor style_of(int block, int underline)
{
	return block > 0 ? CURSOR_BLOCK : underline > 0 ? CURSOR_UNDERLINE : CURSOR_OFF;
}

static int show_at(struct call *call, enum cursor style, int cell)
{
	const int columns = call->profile->columns;

	if (style == CURSOR_OFF)
		return show_line(call, "%s", cursors[style]);
	return show_line(call, "%s %d %d", cursors[style], cell % columns + 1, cell / columns + 1);
}

int show_cursor(struct call *call)
{
	const int block = settings_get(call->parts->settings, SETTING_BLOCK_CURSOR);
	const enum cursor style =
		style_of(block, settings_get(call->parts->settings, SETTING_UNDERLINE_CURSOR));

	return style == CURSOR_OFF && block == UNKNOWN
		       ? 0
		       : show_at(call, style, display_cursor(call->parts->display));
}

int show_page_cursor(struct call *call)
{
	const struct page_overrides *own = &call->node->parent->overrides;

	return own->cursor == UNKNOWN ? 0 : show_at(call, own->cursor, own->cursor_cell);
}

/* The module cannot store a position, so the default is the style alone. */
int show_default_cursor(struct call *call)
{
	const int block = field_number(call->parts->fields, BLOCK_FIELD);
	const int underline = field_number(call->parts->fields, UNDERLINE_FIELD);

	return block == UNKNOWN ? 0 : show_line(call, "%s", cursors[style_of(block, underline)]);
}

static int parse_cell(struct call *call, struct span text)
{
	struct problem *problem = &call->problem;
	int column;
	int row;
	int error = parse_number(span_take_word(&text, " \t"), 1, call->profile->columns, &column,
				 problem);

	if (!error)
		error = parse_number(text, 1, call->profile->rows, &row, problem);
	if (!error)
		call->value.cell = (row - 1) * call->profile->columns + column - 1;
	return error;
}

/* Gives the style as the number, and the cell, which is UNKNOWN if the text names none. */
int parse_cursor(struct call *call)
{
	int *cursor = &call->value.number;
	const bool has_underline = profile_has(call->profile, FEATURE_UNDERLINE);
	struct span rest = span_trim(call->text);
	int error = parse_choice(span_take_word(&rest, " \t"), cursors, cursor, &call->problem);

	call->value.cell = UNKNOWN;
	if (!error && *cursor == CURSOR_UNDERLINE && !has_underline)
		return problem_set(&call->problem, -EINVAL,
				   "this model has no underline; it takes off or block COL ROW");
	if (!error && rest.length)
		error = *cursor == CURSOR_OFF ? -EINVAL : parse_cell(call, rest);
	if (!error)
		return 0;

	problem_reword(
		&call->problem, "'%.*s' is %s; it takes off or %s COL ROW, from 1 1 to %d %d",
		SPAN_QUOTE(call->text), error == -ERANGE ? "off the glass" : "not understood",
		has_underline ? "block or underline" : "block", call->profile->columns,
		call->profile->rows);
	return error;
}

int apply_cursor(struct call *call)
{
	const enum cursor style = call->value.number;

	if (call->value.cell != UNKNOWN)
		display_set_cursor(call->parts->display, call->value.cell);
	if (profile_has(call->profile, FEATURE_UNDERLINE))
		settings_set(call->parts->settings, SETTING_UNDERLINE_CURSOR,
			     style == CURSOR_UNDERLINE);
	settings_set(call->parts->settings, SETTING_BLOCK_CURSOR, style == CURSOR_BLOCK);
	return drawn(call, 0);
}

int parse_page_cursor(struct call *call)
{
	call->value.number = call->value.cell = UNKNOWN;
	return span_trim(call->text).length ? parse_cursor(call) : 0;
}

int apply_page_cursor(struct call *call)
{
	struct page_overrides *own = &call->node->parent->overrides;

	own->cursor = call->value.number;
	if (call->value.cell != UNKNOWN)
		own->cursor_cell = call->value.cell;
	display_invalidate(call->parts->display);
	return 0;
}

int check_default_cursor(struct call *call)
{
	const struct eeprom *eeprom = call->parts->eeprom;
	const enum cursor style = call->value.number;
	int error = 0;

	if (profile_has(call->profile, FEATURE_UNDERLINE))
		error = eeprom_check_number(eeprom, UNDERLINE_FIELD, style == CURSOR_UNDERLINE,
					    &call->problem);
	return error ? error
		     : eeprom_check_number(eeprom, BLOCK_FIELD, style == CURSOR_BLOCK,
					   &call->problem);
}

int apply_default_cursor(struct call *call)
{
	const enum cursor style = call->value.number;

	if (profile_has(call->profile, FEATURE_UNDERLINE))
		eeprom_write_number(call->parts->eeprom, UNDERLINE_FIELD,
				    style == CURSOR_UNDERLINE);
	eeprom_write_number(call->parts->eeprom, BLOCK_FIELD, style == CURSOR_BLOCK);
	return 0;
}
