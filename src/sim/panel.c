/* What the terminal shows: the glass, then lamps, fans and a line of help. */
#include <string.h>

#include "render/render.h"
#include "terminal.h"

#define PLAIN "\033[0m"
#define BOLD "\033[1m"
#define FAINT "\033[2m"
#define RED "\033[31m"
#define END_LINE PLAIN "\033[K\n"

enum {
	BORDER = 2, /* dots of bare glass around the text */
	TEXT_LINES = 5,
	INK = 38,
	PAPER = 48,
};

static void set_colour(struct buffer *out, int layer, struct sim_colour colour)
{
	buffer_printf(out, "\033[%d;2;%d;%d;%dm", layer, colour.red, colour.green, colour.blue);
}

/* A character is two dots, one above the other. */
static void format_large_line(const struct sim *sim, int y, struct buffer *out)
{
	int ink = -1;
	int paper = -1;

	for (int x = -BORDER; x < sim->model.columns * SIM_PITCH_X - 1 + BORDER; x++) {
		const int upper = sim_shade_at(sim, x, y);
		const int lower = sim_shade_at(sim, x, y + 1);

		if (upper != ink)
			set_colour(out, INK, sim_colour_of(sim, upper));
		if (lower != paper)
			set_colour(out, PAPER, sim_colour_of(sim, lower));
		ink = upper;
		paper = lower;
		buffer_append(out, "▀", strlen("▀"));
	}
}

static void format_small_line(const struct sim *sim, int y, struct buffer *out)
{
	set_colour(out, INK, sim_colour_of(sim, SIM_LIT));
	set_colour(out, PAPER, sim_colour_of(sim, SIM_GAP));
	buffer_printf(out, BOLD "  ");
	sim_format_braille(sim, y, out);
	buffer_printf(out, "  ");
}

static void format_glass(const struct sim *sim, struct winsize size, struct buffer *out)
{
	const bool large = size.ws_col >= sim->model.columns * SIM_PITCH_X + 2 * BORDER &&
			   size.ws_row >= sim->model.rows * SIM_PITCH_Y / 2 + BORDER + TEXT_LINES;
	const int step = large ? 2 : 4;

	for (int y = -step; y < sim->model.rows * SIM_PITCH_Y - 1 + step; y += step) {
		buffer_printf(out, " ");
		(large ? format_large_line : format_small_line)(sim, y, out);
		buffer_printf(out, END_LINE);
	}
}

static void format_lamps(const struct sim *sim, struct buffer *out)
{
	static const struct sim_colour dark = {70, 62, 52};
	static const struct sim_colour amber = {255, 176, 32};

	buffer_printf(out, FAINT " GPO " PLAIN);
	for (int i = 0; i < sim->model.outputs; i++) {
		const uint8_t duty = sim->settings[SIM_OUTPUT + i];

		buffer_printf(out, "  %d ", i + 1);
		set_colour(out, INK, sim_blend(dark, amber, duty / 255.0));
		buffer_printf(out, "%s" PLAIN, duty ? "●" : "○");
	}
	buffer_printf(out, END_LINE);
}

static void format_fans(const struct sim *sim, struct buffer *out)
{
	buffer_printf(out, FAINT " Fans" PLAIN);
	for (int i = 0; i < sim->model.fans; i++)
		buffer_printf(out, "  %d: %4d rpm", i + 1, sim_fan_rpm(sim, i));
	buffer_printf(out, END_LINE);
}

static void format_violations(const struct sim_violations *violations, struct buffer *out)
{
	buffer_printf(out, RED " %zu violations, first: %s" END_LINE, violations->count,
		      violations->first[0].problem.text);
}

void sim_format_panel(const struct sim *sim, const char *port, struct winsize size,
		      struct buffer *out)
{
	buffer_printf(out, BOLD " %s" PLAIN FAINT "  %s  %d baud" END_LINE, sim->model.name, port,
		      sim->memory.baud);
	format_glass(sim, size, out);
	format_lamps(sim, out);

	if (sim->model.fans)
		format_fans(sim, out);
	if (sim->violations.count)
		format_violations(&sim->violations, out);

	buffer_printf(out, FAINT " ");
	if (sim->model.keys)
		buffer_printf(out, "Keys a to %c are the keypad. ", 'a' + sim->model.keys - 1);
	buffer_printf(out, "Ctrl-C ends." PLAIN);
}
