#include "menu/list.h"

#include <stdio.h>

static void clamp_choice(struct list *list)
{
	list->chosen = MAX(MIN(list->chosen, list->count - 1), 0);
}

enum menu_result list_press(struct list *list, enum key key)
{
	clamp_choice(list);
	if (key == KEY_ESCAPE)
		return MENU_CANCELLED;
	if (!list->count)
		return MENU_NOTHING;
	if (key == KEY_ENTER)
		return MENU_ACCEPTED;
	if (key != KEY_UP && key != KEY_DOWN)
		return MENU_NOTHING;

	list->chosen = (list->chosen + (key == KEY_UP ? list->count - 1 : 1)) % list->count;
	return MENU_CHANGED;
}

/* Cuts a label short at `column`, with no space before the dots. */
static void put_ellipsis(struct canvas *canvas, int row, int column)
{
	canvas_put(canvas, row, column, ' ');
	while (column > 1 && canvas->cells[row][column - 1] == ' ')
		column--;
	canvas_put(canvas, row, column, U'…');
}

/* A value gets what its label leaves, and at least half of the width. */
static void draw_item(const struct list *list, int index, struct canvas *canvas, int row, int width,
		      struct menu_time time)
{
	const struct list_row item = list->row(list->data, index);
	const int label_length = canvas_measure(item.label);
	const int value_width =
		MIN(canvas_measure(item.value), MAX(width / 2, width - label_length - 1));
	const int label_width = value_width ? width - value_width - 1 : width;
	const int value_column = 1 + width - value_width;

	if (index == list->chosen) {
		canvas_put(canvas, row, 0, MENU_MARKER);
		canvas_scroll(canvas, row, 1, label_width, item.label, time.last_key, time.now);
		canvas_scroll(canvas, row, value_column, value_width, item.value, time.last_key,
			      time.now);
		return;
	}

	canvas_write(canvas, row, 1, label_width, item.label);
	if (label_length > label_width && label_width > 1)
		put_ellipsis(canvas, row, label_width);
	canvas_write(canvas, row, value_column, value_width, item.value);
}

/*
 * A list that does not fit says so: by its position beside the title, or else by arrows in the last
 * column.
 */
void list_draw(struct list *list, struct canvas *canvas, struct menu_time time)
{
	const int first_row = list->title.length && canvas->rows > 1;
	const int height = canvas->rows - first_row;
	const bool scrolls = list->count > height;
	char position[32] = "";

	clamp_choice(list);
	list->top = CLAMP(list->top, list->chosen - height + 1, list->chosen);
	list->top = MAX(MIN(list->top, list->count - height), 0);

	const int widest = snprintf(NULL, 0, "%d/%d", list->count, list->count);
	const bool counts = first_row && canvas_measure(list->title) + widest < canvas->columns;
	const bool has_arrows = scrolls && !counts;
	const int last_column = canvas->columns - 1;

	if (scrolls && counts)
		snprintf(position, sizeof(position), "%d/%d", list->chosen + 1, list->count);
	if (first_row)
		menu_draw_title(canvas, list->title, span_of(position), time);

	for (int i = 0; i < height && list->top + i < list->count; i++)
		draw_item(list, list->top + i, canvas, first_row + i, last_column - has_arrows,
			  time);

	if (has_arrows && list->top > 0)
		canvas_put(canvas, first_row, last_column, U'↑');
	if (has_arrows && list->top + height < list->count)
		canvas_put(canvas, canvas->rows - 1, last_column, U'↓');
}
