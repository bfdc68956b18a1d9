/* The two forms that glyph_parse() reads. A refusal gives only the cause, and spoils `glyph`. */
#pragma once

#include "orbitalfs/screen/glyph.h"

int glyph_parse_picture(struct span text, struct glyph *glyph, struct problem *problem);
int glyph_parse_numbers(struct span text, struct glyph *glyph, struct problem *problem);
