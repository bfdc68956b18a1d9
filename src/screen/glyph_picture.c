/*
 * A picture either marks its dark dots, and then spaces and blank lines around it mean nothing, or
 * it leaves them as spaces, and then a line may stop short or be empty.
 */
#include <errno.h>

#include "glyph_forms.h"
#include "orbitalfs/screen/text.h"

struct scan {
	int marks;      /* lit or dark */
	int width;      /* up to the last mark */
	uint8_t marked; /* the marks side by side */
	uint8_t spaced; /* the lit marks where they stand */
	bool has_dark;
	bool has_digit;
	bool has_other;
};

static bool is_among(uint32_t shape, const uint32_t *set)
{
	while (*set && *set != shape)
		set++;
	return *set;
}

static struct scan scan_line(struct span line)
{
	struct text_reader reader = {line};
	struct scan scan = {0};
	uint32_t shape;

	while (text_take(&reader, &shape)) {
		const bool lit = is_among(shape, U"#1Xx*@█■");
		const bool dark = is_among(shape, U".0_-·□");

		if (shape == ' ')
			continue;

		scan.marks++;
		scan.width = reader.column;
		scan.marked = (uint8_t)(scan.marked << 1 | lit);
		if (lit && scan.width <= GLYPH_WIDTH)
			scan.spaced |= 1 << (GLYPH_WIDTH - scan.width);
		scan.has_dark |= dark;
		scan.has_digit |= shape == '1';
		scan.has_other |= !lit && !dark;
	}
	return scan;
}

static bool marks_dark_dots(struct span text)
{
	struct span line;
	bool all_full = !text_is_blank(text);

	while (span_take_line(&text, &line)) {
		const struct scan scan = scan_line(line);

		if (scan.has_dark)
			return true;
		all_full &= !scan.marks || scan.marks == GLYPH_WIDTH;
	}
	return all_full;
}

/* A line of just "1" is a number, not a row, unless spaces pad it to five dots. */
static int parse_row(struct span line, bool marked, uint8_t *row, struct problem *problem)
{
	const struct scan scan = scan_line(line);
	const bool full = scan.marks == GLYPH_WIDTH;
	const bool spaced = !marked && scan.width <= GLYPH_WIDTH &&
			    (!scan.has_digit || line.length >= GLYPH_WIDTH);

	*row = full ? scan.marked : scan.spaced;
	if (!scan.has_other && (full || spaced))
		return 0;

	return problem_refuse(problem, !scan.has_other && scan.marks < GLYPH_WIDTH,
			      "'%.*s' is not a row of 5 dots", SPAN_QUOTE(line));
}

static int count_lines(struct span text, int *first_text, int *after_text)
{
	struct span line;
	int count = 0;

	*first_text = *after_text = 0;
	while (span_take_line(&text, &line)) {
		count++;
		if (text_is_blank(line))
			continue;
		if (!*after_text)
			*first_text = count - 1;
		*after_text = count;
	}
	return count;
}

int glyph_parse_picture(struct span text, struct glyph *glyph, struct problem *problem)
{
	const bool marked = marks_dark_dots(text);
	struct span line;
	int first;
	int end;
	const int lines = count_lines(text, &first, &end);

	/* Blank lines are rows for as long as there is room, those above before those below. */
	if (!marked) {
		first = CLAMP(end - GLYPH_HEIGHT, 0, first);
		end = CLAMP(first + GLYPH_HEIGHT, end, lines);
	}
	if (end - first > GLYPH_HEIGHT)
		return problem_set(problem, -EINVAL, "%d lines are too many", end - first);

	*glyph = (struct glyph){0};
	for (int i = 0; i < end && span_take_line(&text, &line); i++) {
		if (i >= first && parse_row(line, marked, &glyph->rows[i - first], problem)) {
			problem->incomplete &= line.bytes + line.length == text.bytes;
			return -EINVAL;
		}
	}
	if (end - first >= GLYPH_FEWEST_ROWS)
		return 0;

	return problem_refuse(problem, true, "the picture ends after %d of its lines", end - first);
}
