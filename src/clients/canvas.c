#include "canvas.h"

#include <limits.h>
#include <utf8proc.h>

#include "orbitalfs/screen/text.h"

/* The same motion as the daemon's own marquees. */
#define MARQUEE_STEP (300 * MSEC)

enum {
	MARQUEE_GAP = 3,  /* blank cells between the end and the beginning */
	MARQUEE_HOLD = 4, /* steps for which the beginning stands still */
	DOTS_PER_CELL = 5,
};

void canvas_init(struct canvas *canvas, int columns, int rows)
{
	*canvas = (struct canvas){
		.columns = CLAMP(columns, 1, CANVAS_MAX_COLUMNS),
		.rows = CLAMP(rows, 1, CANVAS_MAX_ROWS),
		.next_change = NEVER,
	};
	for (int row = 0; row < CANVAS_MAX_ROWS; row++)
		for (int column = 0; column < CANVAS_MAX_COLUMNS; column++)
			canvas->cells[row][column] = ' ';
}

int canvas_measure(struct span text)
{
	return text_width(text, INT_MAX);
}

static bool contains(const struct canvas *canvas, int row, int column)
{
	return row >= 0 && row < canvas->rows && column >= 0 && column < canvas->columns;
}

static void set_cell(struct canvas *canvas, int row, int column, uint32_t shape)
{
	/* A flag's cell holds its first letter, and two such letters would merge into one flag. */
	if (shape >= U'🇦' && shape <= U'🇿')
		shape = '?';
	if (contains(canvas, row, column))
		canvas->cells[row][column] = shape < ' ' ? ' ' : shape;
}

void canvas_put(struct canvas *canvas, int row, int column, uint32_t character)
{
	utf8proc_uint8_t bytes[4];
	const size_t length = (size_t)utf8proc_encode_char((utf8proc_int32_t)character, bytes);

	if (!canvas_write(canvas, row, column, 1, (struct span){(const char *)bytes, length}))
		set_cell(canvas, row, column, ' ');
}

static int write_cells(struct canvas *canvas, int row, int column, int width,
		       struct text_reader *reader)
{
	uint32_t shape;
	int count = 0;

	while (count < width && text_take(reader, &shape))
		set_cell(canvas, row, column + count++, shape);
	return count;
}

int canvas_write(struct canvas *canvas, int row, int column, int width, struct span text)
{
	return write_cells(canvas, row, column, width, &(struct text_reader){text});
}

void canvas_center(struct canvas *canvas, int row, struct span text)
{
	const int spare = MAX(canvas->columns - canvas_measure(text), 0);

	canvas_write(canvas, row, spare / 2, canvas->columns, text);
}

void canvas_scroll(struct canvas *canvas, int row, int column, int width, struct span text,
		   usec_t since, usec_t now)
{
	const int length = canvas_measure(text);

	if (length <= width || width <= 0) {
		canvas_write(canvas, row, column, width, text);
		return;
	}

	const usec_t steps = MAX(now - since, 0) / MARQUEE_STEP;
	const int phase = (int)(steps % (length + MARQUEE_GAP + MARQUEE_HOLD - 1));
	const int offset = MAX(phase - (MARQUEE_HOLD - 1), 0);
	const int repeat = length + MARQUEE_GAP - offset;
	struct text_reader reader = {text};
	uint32_t skipped;

	while (reader.column < offset && text_take(&reader, &skipped))
		continue;
	write_cells(canvas, row, column, MIN(width, repeat), &reader);
	canvas_write(canvas, row, column + repeat, width - repeat, text);

	const usec_t next_step = steps + (offset ? 1 : MARQUEE_HOLD - phase);
	canvas->next_change = MIN(canvas->next_change, since + next_step * MARQUEE_STEP);
}

void canvas_bar(struct canvas *canvas, int row, int column, int width, double fraction)
{
	static const uint32_t levels[DOTS_PER_CELL + 1] = {U'·', U'▏', U'▍', U'▋', U'▊', U'█'};
	const int dots = (int)(CLAMP(fraction, 0, 1) * width * DOTS_PER_CELL + 0.5);

	for (int i = 0; i < width; i++)
		set_cell(canvas, row, column + i,
			 levels[CLAMP(dots - i * DOTS_PER_CELL, 0, DOTS_PER_CELL)]);
}

void canvas_set_cursor(struct canvas *canvas, enum canvas_cursor cursor, int row, int column)
{
	canvas->cursor = contains(canvas, row, column) ? cursor : CANVAS_CURSOR_OFF;
	canvas->cursor_row = row;
	canvas->cursor_column = column;
}

static int row_length(const struct canvas *canvas, int row)
{
	int length = canvas->columns;

	while (length && canvas->cells[row][length - 1] == ' ')
		length--;
	return length;
}

static bool is_blank(const struct canvas *canvas)
{
	for (int row = 0; row < canvas->rows; row++)
		if (row_length(canvas, row))
			return false;
	return true;
}

void canvas_format(const struct canvas *canvas, struct buffer *out)
{
	/* The daemon hides a page without text, so a dot goes just beyond the edge. */
	if (canvas->holds_page && is_blank(canvas))
		buffer_printf(out, "%*s", canvas->columns + 1, ".");

	for (int row = 0; row < canvas->rows; row++) {
		const int length = row_length(canvas, row);

		for (int column = 0; column < length; column++)
			text_append(out, canvas->cells[row][column]);
		buffer_append(out, "\n", 1);
	}
}
