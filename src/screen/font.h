/* Pictures of the characters that a ROM may lack. */
#pragma once

#include "orbitalfs/screen/glyph.h"

/* Draws a listed character, or composes a letter and its accents. False when it can do neither. */
bool font_draw(uint32_t character, struct glyph *glyph);

/* Draws only what the table lists, which includes the combining marks. */
bool font_look_up(uint32_t character, struct glyph *glyph);
