/* The glass as an eye sees it: with its cursor, its brightness and the gaps between cells. */
#pragma once

#include "orbitalfs/sim/sim.h"

/* Dots from one cell to the next. */
enum {
	SIM_PITCH_X = SIM_GLYPH_WIDTH + 1,
	SIM_PITCH_Y = SIM_GLYPH_HEIGHT + 1,
};

enum sim_shade {
	SIM_GAP,
	SIM_UNLIT,
	SIM_LIT,
};

struct sim_colour {
	uint8_t red, green, blue;
};

/* Any x and y will do: outside the glass there is only gap. */
enum sim_shade sim_shade_at(const struct sim *sim, int x, int y);
struct sim_colour sim_colour_of(const struct sim *sim, enum sim_shade shade);
struct sim_colour sim_blend(struct sim_colour from, struct sim_colour to, double share);

/* One line of Braille characters, four dots high from `y`, without a newline. */
void sim_format_braille(const struct sim *sim, int y, struct buffer *out);

/* A binary PPM image. */
int sim_format_picture(const struct sim *sim, struct buffer *out);
