#include "alert.h"

#include "orbitalfs/screen/text.h"

/* How long each screenful of a long alert shows. */
#define SHORTEST_TURN SECOND
#define LONGEST_TURN (3 * SECOND)

static void skip_spaces(struct text_reader *reader)
{
	struct text_reader ahead = *reader;
	uint32_t shape;

	while (text_take(&ahead, &shape) && shape == ' ')
		*reader = ahead;
}

/* Ends the row after its last whole word. A word that is longer than a row is cut. */
static void take_row(struct text_reader *reader, int columns, uint32_t *row)
{
	struct text_reader ahead = *reader;
	uint32_t previous = ' ';
	int length = columns;

	for (int column = 0; column <= columns; column++) {
		uint32_t shape;

		text_fill(&ahead, &shape, 1);
		if (shape == ' ' && previous != ' ')
			length = column;
		previous = shape;
	}

	text_fill(reader, row, length);
	while (length < columns)
		row[length++] = ' ';
	skip_spaces(reader);
}

static void add_line(struct alert *alert, int columns, struct span line)
{
	struct text_reader reader = {line};

	do
		take_row(&reader, columns, alert->rows[alert->row_count++]);
	while (alert->row_count < MAX_ALERT_ROWS &&
	       (reader.voicing || !text_is_blank(reader.rest)));
}

void alert_raise(struct alert *alert, const struct geometry *geometry, struct span text, usec_t now,
		 usec_t duration)
{
	struct span line;
	int text_rows = 0;

	alert->row_count = 0;
	while (alert->row_count < MAX_ALERT_ROWS && span_take_line(&text, &line)) {
		const bool has_text = !text_is_blank(line);

		if (has_text || text_rows)
			add_line(alert, geometry->columns, line);
		if (has_text)
			text_rows = alert->row_count;
	}

	alert->row_count = text_rows;
	alert->raised_at = now;
	alert->ends_at = now + duration;
}

bool alert_is_showing(const struct alert *alert, usec_t now)
{
	return alert->row_count && now < alert->ends_at;
}

usec_t alert_draw(const struct alert *alert, const struct geometry *geometry, usec_t now,
		  uint32_t *cells)
{
	const int screenfuls = (alert->row_count + geometry->rows - 1) / geometry->rows;
	const usec_t share = (alert->ends_at - alert->raised_at - 1) / screenfuls;
	const usec_t turn = CLAMP(share, SHORTEST_TURN - 1, LONGEST_TURN - 1) + 1;
	const usec_t turns = MAX(now - alert->raised_at, 0) / turn;
	const int top = (int)(turns % screenfuls) * geometry->rows;

	for (int row = top; row < top + geometry->rows; row++)
		for (int column = 0; column < geometry->columns; column++)
			*cells++ = row < alert->row_count ? alert->rows[row][column] : ' ';

	if (screenfuls == 1)
		return alert->ends_at;
	return MIN(alert->ends_at, alert->raised_at + (turns + 1) * turn);
}
