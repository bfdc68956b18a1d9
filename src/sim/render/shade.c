#include <math.h>

#include "render.h"

static const usec_t BLINK = 400 * MSEC;

static bool is_under_cursor(const struct sim *sim, int column, int row, int dot_row)
{
	if (column != sim->glass.column || row != sim->glass.row)
		return false;
	return (sim->settings[SIM_BLOCK] && sim->now / BLINK % 2 == 0) ||
	       (sim->settings[SIM_UNDERLINE] && dot_row == SIM_GLYPH_HEIGHT - 1);
}

/* Switching an LCD off only puts its backlight out. */
static bool shows_dots(const struct sim *sim)
{
	return sim->powered &&
	       (sim->settings[SIM_DISPLAY] || sim_model_has(&sim->model, SIM_HAS_LCD));
}

enum sim_shade sim_shade_at(const struct sim *sim, int x, int y)
{
	const int column = x / SIM_PITCH_X;
	const int row = y / SIM_PITCH_Y;
	const int dot_column = x % SIM_PITCH_X;
	const int dot_row = y % SIM_PITCH_Y;

	if (x < 0 || y < 0 || column >= sim->model.columns || row >= sim->model.rows ||
	    dot_column == SIM_GLYPH_WIDTH || dot_row == SIM_GLYPH_HEIGHT)
		return SIM_GAP;

	const bool lit = sim_dots(sim, column, row).rows[dot_row] & 0x10 >> dot_column ||
			 is_under_cursor(sim, column, row, dot_row);
	return lit && shows_dots(sim) ? SIM_LIT : SIM_UNLIT;
}

static uint8_t mix(uint8_t from, uint8_t to, double share)
{
	return (uint8_t)lround(from + (to - from) * CLAMP(share, 0, 1));
}

struct sim_colour sim_blend(struct sim_colour from, struct sim_colour to, double share)
{
	return (struct sim_colour){mix(from.red, to.red, share), mix(from.green, to.green, share),
				   mix(from.blue, to.blue, share)};
}

static struct sim_colour vfd_colour(const struct sim *sim, enum sim_shade shade)
{
	static const struct sim_colour glass = {4, 12, 14};
	static const struct sim_colour phosphor = {120, 255, 226};
	const double glow[] = {0, 0.075, 0.46 + 0.18 * sim_brightness(sim)};

	return sim_blend(glass, phosphor, glow[shade]);
}

static struct sim_colour lcd_colour(const struct sim *sim, enum sim_shade shade)
{
	static const struct sim_colour daylight = {74, 86, 56};
	static const struct sim_colour backlight = {168, 212, 48};
	static const struct sim_colour crystal = {12, 26, 14};
	const double light = sim->settings[SIM_DISPLAY] ? sim_brightness(sim) / 255.0 : 0;
	const double contrast = sim->settings[SIM_CONTRAST] / 128.0;
	const double darkness[] = {0, 0.09 * contrast * contrast * contrast, 0.9 * contrast};

	return sim_blend(sim_blend(daylight, backlight, light), crystal, darkness[shade]);
}

struct sim_colour sim_colour_of(const struct sim *sim, enum sim_shade shade)
{
	return sim_model_has(&sim->model, SIM_HAS_LCD) ? lcd_colour(sim, shade)
						       : vfd_colour(sim, shade);
}

void sim_format_braille(const struct sim *sim, int y, struct buffer *out)
{
	static const uint8_t bits[4][2] = {{0x01, 0x08}, {0x02, 0x10}, {0x04, 0x20}, {0x40, 0x80}};

	for (int x = 0; x < sim->model.columns * SIM_PITCH_X; x += 2) {
		unsigned pattern = 0;

		for (int dot = 0; dot < 8; dot++)
			if (sim_shade_at(sim, x + dot % 2, y + dot / 2) == SIM_LIT)
				pattern |= bits[dot / 2][dot % 2];

		const uint8_t utf8[] = {0xe2, 0xa0 | pattern >> 6, 0x80 | (pattern & 0x3f)};
		buffer_append(out, utf8, sizeof(utf8));
	}
}
