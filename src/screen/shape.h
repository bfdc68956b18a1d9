/*
 * A shape is what one cell is meant to show: a code point, a slot of the user's (0 to 7), or a
 * piece of a widget for which Unicode has no common character.
 */
#pragma once

#include "rom.h"

enum {
	SHAPE_RIGHT_3 = 0x110000, /* that many columns of dots, at the right */
	SHAPE_RIGHT_4,
	SHAPE_TOP_STROKE,
	SHAPE_BOTH_STROKES,
	SHAPE_COLON_DOT,
	SHAPE_POINT,
	SHAPE_ROUND_TOP_LEFT,
	SHAPE_ROUND_TOP_RIGHT,
	SHAPE_ROUND_BOTTOM_LEFT,
	SHAPE_ROUND_BOTTOM_RIGHT,
	SHAPE_NARROW_1, /* the first of GLYPH_HEIGHT levels */
};

/* The side from which a bar fills its cells. */
enum bar {
	BAR_LEFT,
	BAR_RIGHT,
	BAR_WIDE,
	BAR_NARROW,
	BAR_KINDS,
};

/* How many dots fill one cell of the bar, and the cell that has `level` of them. */
int shape_bar_steps(enum bar bar);
uint32_t shape_bar(enum bar bar, int level);

/* The code point that stands for the shape in text. */
uint32_t shape_character(uint32_t shape);

/* The code that shows the shape as it is meant, or NO_CODE. */
int shape_rom_code(uint32_t shape, enum rom rom);

/* False when there is no way to draw it. */
bool shape_draw(uint32_t shape, struct glyph *glyph);

/* What can stand in for the shape, best first from `rank` 0. Some rank gives one in every ROM. */
uint32_t shape_substitute(uint32_t shape, int rank);
