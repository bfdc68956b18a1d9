#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

enum {
	GLYPH_WIDTH = 5,
	GLYPH_HEIGHT = 8,
	GLYPH_SLOTS = 8,
};

/* Top row first; bit 4 is the leftmost dot. */
struct glyph {
	uint8_t rows[GLYPH_HEIGHT];
};

bool glyph_equal(const struct glyph *a, const struct glyph *b);

/*
 * Reads a picture or a list of numbers, of 7 or 8 rows, from LF-separated lines. Text that is only
 * the beginning of a glyph is refused with `problem->incomplete` set.
 */
int glyph_parse(struct span text, struct glyph *glyph, struct problem *problem);

/* Appends 8 lines of 5 '#' and '.'. */
void glyph_format(const struct glyph *glyph, struct buffer *out);
