/* The character ROM. */
#pragma once

#include "orbitalfs/sim/state.h"

struct sim_character {
	const char *text; /* in UTF-8 */
	struct sim_glyph glyph;
};

/* NULL where this model's ROM has nothing, which shows as a space. */
const struct sim_character *sim_font_find(const struct sim_model *model, uint8_t code);
