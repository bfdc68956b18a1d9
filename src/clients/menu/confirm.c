#include "menu/confirm.h"

enum menu_result confirm_press(struct confirm *confirm, enum key key)
{
	switch (key) {
	case KEY_UP:
	case KEY_DOWN:
		confirm->yes = !confirm->yes;
		return MENU_CHANGED;
	case KEY_LEFT:
	case KEY_RIGHT:
		confirm->yes = key == KEY_RIGHT;
		return MENU_CHANGED;
	case KEY_ENTER:
		return MENU_ACCEPTED;
	case KEY_ESCAPE:
		return MENU_CANCELLED;
	default:
		return MENU_NOTHING;
	}
}

/* Takes from `rest` the words that fit a row, or one word that does not. */
static struct span take_row(struct span *rest, int columns)
{
	struct span row = span_take_word(rest, " ");

	for (;;) {
		struct span ahead = *rest;
		const struct span word = span_take_word(&ahead, " ");

		if (!word.length)
			return row;

		const struct span longer = {row.bytes,
					    (size_t)(word.bytes - row.bytes) + word.length};
		if (canvas_measure(longer) > columns)
			return row;
		row = longer;
		*rest = ahead;
	}
}

static void draw_line(struct canvas *canvas, int row, struct span text, struct menu_time time)
{
	if (canvas_measure(text) <= canvas->columns)
		canvas_center(canvas, row, text);
	else
		canvas_scroll(canvas, row, 0, canvas->columns, text, time.last_key, time.now);
}

/* Wraps the text over `height` rows. The last of them scrolls through all that is left. */
static void draw_question(struct canvas *canvas, int top, int height, struct span text,
			  struct menu_time time)
{
	struct span lines[CANVAS_MAX_ROWS];
	int count = 0;

	for (text = span_trim(text); text.length && count < height; text = span_trim(text)) {
		lines[count] = count == height - 1 ? text : take_row(&text, canvas->columns);
		count++;
	}
	for (int i = 0; i < count; i++)
		draw_line(canvas, top + (height - count) / 2 + i, lines[i], time);
}

static void draw_answers(const struct confirm *confirm, struct canvas *canvas)
{
	const int row = canvas->rows - 1;
	const int gap = canvas->columns >= 16 ? 4 : 1;
	const int width = canvas_measure(span_of("No Yes")) + gap;

	/* The columns of the markers, which stand before the words. */
	const int no = MAX((canvas->columns - width) / 2 - 1, 0);
	const int yes = no + canvas_measure(span_of(">No")) + gap;

	canvas_put(canvas, row, confirm->yes ? yes : no, MENU_MARKER);
	canvas_write(canvas, row, no + 1, canvas->columns, span_of("No"));
	canvas_write(canvas, row, yes + 1, canvas->columns, span_of("Yes"));
}

/* With only one row for both, the title goes in front of the question. */
void confirm_draw(const struct confirm *confirm, struct canvas *canvas, struct menu_time time)
{
	const bool has_title_row = confirm->title.length && canvas->rows > 2;
	struct buffer text = {0};

	if (has_title_row) {
		draw_line(canvas, 0, confirm->title, time);
	} else if (confirm->title.length) {
		buffer_append(&text, confirm->title.bytes, confirm->title.length);
		buffer_append(&text, ": ", 2);
	}

	buffer_append(&text, confirm->question.bytes, confirm->question.length);
	draw_question(canvas, has_title_row, canvas->rows - 1 - has_title_row, buffer_span(&text),
		      time);
	draw_answers(confirm, canvas);
	buffer_finish(&text);
}
