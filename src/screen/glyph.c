#include "orbitalfs/screen/glyph.h"

#include <errno.h>
#include <string.h>

#include "glyph_forms.h"

bool glyph_equal(const struct glyph *a, const struct glyph *b)
{
	return memcmp(a->rows, b->rows, GLYPH_HEIGHT) == 0;
}

static bool looks_like_picture(struct span text)
{
	if (glyph_starts_with_dots(text))
		return true;

	text = span_trim(text);
	const struct span word = span_take_word(&text, " \t\n");

	return !word.length || strchr(".*Xx@_-", word.bytes[0]) || (uint8_t)word.bytes[0] > 0x7f ||
	       (word.length == GLYPH_WIDTH && strchr("01", word.bytes[0]) &&
		span_starts_with(text, "\n"));
}

/* Rows of 1 and 0 can be either form, so both are tried. The likelier gives the message. */
int glyph_parse(struct span text, struct glyph *glyph, struct problem *problem)
{
	struct problem as_picture;
	struct problem as_numbers;
	struct glyph parsed;
	int error = glyph_parse_picture(text, &parsed, &as_picture);

	if (error)
		error = glyph_parse_numbers(text, &parsed, &as_numbers);
	if (!error) {
		*glyph = parsed;
		return 0;
	}

	const bool picture = looks_like_picture(text);
	problem_describe(problem,
			 "%s; it takes 8 lines of 5 dots such as .#.#. or 8 numbers such as "
			 "0,10,10,0,17,14,0,0",
			 picture ? as_picture.text : as_numbers.text);
	problem->incomplete = as_picture.incomplete || as_numbers.incomplete;
	return picture ? -EINVAL : error;
}

void glyph_format(const struct glyph *glyph, struct buffer *out)
{
	for (int row = 0; row < GLYPH_HEIGHT; row++) {
		for (int bit = GLYPH_WIDTH - 1; bit >= 0; bit--)
			buffer_append(out, glyph->rows[row] >> bit & 1 ? "#" : ".", 1);
		buffer_append(out, "\n", 1);
	}
}
