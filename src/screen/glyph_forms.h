/* The two forms that glyph_parse() reads. A refusal gives the cause, and may change `glyph`. */
#pragma once

#include "orbitalfs/screen/glyph.h"

enum { GLYPH_FEWEST_ROWS = GLYPH_HEIGHT - 1 }; /* the last row, the cursor's, may be left out */

/* Whether the text starts with a '#' that is a lit dot. If words follow, it opens a comment. */
bool glyph_starts_with_dots(struct span text);

int glyph_parse_picture(struct span text, struct glyph *glyph, struct problem *problem);
int glyph_parse_numbers(struct span text, struct glyph *glyph, struct problem *problem);
