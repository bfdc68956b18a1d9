/* A picture of the glass in its bezel. Lengths are in pixels. */
#include <errno.h>
#include <math.h>

#include "render.h"

enum {
	DOT_WIDTH = 7, /* both with the hairline between dots */
	DOT_HEIGHT = 8,
	BEZEL = 14,
	MARGIN = BEZEL + 24,
	CORNER = 9,
	GLOW_DOTS = 3,
};

static const double GLOW_RADIUS = 8.5;
static const double GLOW_STRENGTH = 0.052;

static int dot_index(int pixel, int size)
{
	return (int)floor((double)pixel / size);
}

/* The light that reaches a pixel from the lit dots around it. */
static double glow_at(const struct sim *sim, int x, int y)
{
	const int near_x = dot_index(x, DOT_WIDTH);
	const int near_y = dot_index(y, DOT_HEIGHT);
	double glow = 0;

	for (int dot_y = near_y - GLOW_DOTS; dot_y <= near_y + GLOW_DOTS; dot_y++) {
		for (int dot_x = near_x - GLOW_DOTS; dot_x <= near_x + GLOW_DOTS; dot_x++) {
			const double across = (dot_x + 0.5) * DOT_WIDTH - (x + 1);
			const double down = (dot_y + 0.5) * DOT_HEIGHT - (y + 1);

			if (sim_shade_at(sim, dot_x, dot_y) == SIM_LIT)
				glow += exp(-(across * across + down * down) /
					    (2 * GLOW_RADIUS * GLOW_RADIUS));
		}
	}
	return glow * GLOW_STRENGTH;
}

static struct sim_colour glass_at(const struct sim *sim, int x, int y)
{
	const int dot_x = dot_index(x, DOT_WIDTH);
	const int dot_y = dot_index(y, DOT_HEIGHT);
	const bool hairline = x + 1 == (dot_x + 1) * DOT_WIDTH || y + 1 == (dot_y + 1) * DOT_HEIGHT;
	const struct sim_colour colour =
		sim_colour_of(sim, hairline ? SIM_GAP : sim_shade_at(sim, dot_x, dot_y));

	if (sim_model_has(&sim->model, SIM_HAS_LCD))
		return colour;

	struct sim_colour halo = sim_colour_of(sim, SIM_LIT);
	halo.red /= 3;
	return sim_blend(colour, halo, glow_at(sim, x, y));
}

/* How far outside the rounded window a pixel is; negative inside it. */
static double beyond_window(int x, int y, int width, int height)
{
	const double across = fabs(x + 0.5 - width / 2.0) - (width / 2.0 - BEZEL - CORNER);
	const double down = fabs(y + 0.5 - height / 2.0) - (height / 2.0 - BEZEL - CORNER);

	return hypot(MAX(across, 0), MAX(down, 0)) - CORNER;
}

static struct sim_colour pixel_at(const struct sim *sim, int x, int y, int width, int height)
{
	static const struct sim_colour light = {52, 55, 60};
	static const struct sim_colour shadow = {24, 25, 28};
	const struct sim_colour bezel = sim_blend(light, shadow, (double)y / height);

	return sim_blend(glass_at(sim, x - MARGIN, y - MARGIN), bezel,
			 beyond_window(x, y, width, height) + 0.5);
}

int sim_format_picture(const struct sim *sim, struct buffer *out)
{
	const int width = (sim->model.columns * SIM_PITCH_X - 1) * DOT_WIDTH + 2 * MARGIN;
	const int height = (sim->model.rows * SIM_PITCH_Y - 1) * DOT_HEIGHT + 2 * MARGIN;

	buffer_printf(out, "P6\n%d %d\n255\n", width, height);
	for (int y = 0; y < height; y++) {
		for (int x = 0; x < width; x++) {
			const struct sim_colour colour = pixel_at(sim, x, y, width, height);
			const uint8_t pixel[] = {colour.red, colour.green, colour.blue};

			buffer_append(out, pixel, sizeof(pixel));
		}
	}
	return out->failed ? -ENOMEM : 0;
}
