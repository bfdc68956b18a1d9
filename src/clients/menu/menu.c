#include "menu/menu.h"

void menu_draw_title(struct canvas *canvas, struct span title, struct span note,
		     struct menu_time time)
{
	const int note_width = canvas_measure(note);

	if (canvas->rows < 2)
		return;

	canvas_scroll(canvas, 0, 0, canvas->columns, title, time.last_key, time.now);
	if (canvas_measure(title) + note_width < canvas->columns)
		canvas_write(canvas, 0, canvas->columns - note_width, note_width, note);
}

int menu_value_row(const struct canvas *canvas)
{
	return canvas->rows / 2;
}

void menu_draw_field(struct canvas *canvas, const uint32_t *characters, int count, int position)
{
	const int row = menu_value_row(canvas);
	const int last_first = MAX(count - canvas->columns, 0);
	const int first = CLAMP(position - (canvas->columns - 2), 0, last_first);
	const int column = position - first;

	for (int i = 0; i < canvas->columns && first + i < count; i++)
		canvas_put(canvas, row, i, characters[first + i]);
	canvas_set_cursor(canvas, CANVAS_CURSOR_BLOCK, row, column);

	if (canvas->rows >= 4) {
		canvas_put(canvas, row - 1, column, U'▲');
		canvas_put(canvas, row + 1, column, U'▼');
	}
}
