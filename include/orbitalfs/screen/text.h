/*
 * Text to cells: one for each grapheme, with tabs expanded and whatever is invisible left out.
 * Kana become the ROM's half-width katakana, whose voicing marks take a second cell.
 */
#pragma once

#include "orbitalfs/base/buffer.h"

/* A place in a text. It starts as {text}, and may be copied to come back to. */
struct text_reader {
	struct span rest;
	int column;       /* cells taken so far */
	int padding;      /* cells that a tab has yet to fill */
	uint32_t voicing; /* the mark that the last kana has yet to give, or 0 */
};

/* Gives the next cell's shape: a composed code point, or a slot. False at the end. */
bool text_take(struct text_reader *reader, uint32_t *shape);

/* Fills `count` cells, with blanks once the text ends. */
void text_fill(struct text_reader *reader, uint32_t *cells, int count);

/* The cells up to the last that is not blank. Counting stops once it has passed `limit`. */
int text_width(struct span text, int limit);

bool text_is_blank(struct span text);

/* Appends the character that stands for the shape, in UTF-8. */
void text_append(struct buffer *out, uint32_t shape);
