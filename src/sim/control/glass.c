/* Commands that show text and dots. */
#include <errno.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "render/render.h"
#include "verbs.h"

static void answer_row(struct sim_request *request, const uint8_t *codes,
		       const struct sim_glyph *slots, bool as_hex)
{
	if (as_hex)
		sim_answer_hex(request, codes, request->sim->model.columns);
	else if (sim_request_is_whole(request))
		sim_format_row(request->sim, codes, slots, request->answer);
}

static void answer_rows(struct sim_request *request, bool as_hex)
{
	const struct sim *sim = request->sim;
	const int only = sim_take_number_or(request, 1, sim->model.rows, 0);

	for (int row = 0; row < sim->model.rows; row++)
		if (!only || row == only - 1)
			answer_row(request, sim->glass.cells[row], sim->glass.slots, as_hex);
}

static void show_glass(struct sim_request *request)
{
	answer_rows(request, false);
}

static void show_codes(struct sim_request *request)
{
	answer_rows(request, true);
}

static void show_startup(struct sim_request *request)
{
	const struct sim *sim = request->sim;
	const bool as_hex = sim_take_keyword(request, "codes");

	for (int row = 0; row < sim->model.rows; row++)
		answer_row(request, &sim->memory.startup[row * sim->model.columns],
			   sim->memory.banks[0], as_hex);
}

static void answer_glyphs(struct sim_request *request, const struct sim_glyph *glyphs, int count)
{
	if (!sim_request_is_whole(request))
		return;

	for (int row = 0; row < SIM_GLYPH_HEIGHT; row++) {
		for (int i = 0; i < count; i++) {
			for (unsigned dot = 0x10; dot; dot >>= 1)
				buffer_append(request->answer,
					      glyphs[i].rows[row] & dot ? "#" : ".", 1);
			buffer_append(request->answer, i + 1 < count ? " " : "\n", 1);
		}
	}
}

static void show_dots(struct sim_request *request)
{
	const struct sim *sim = request->sim;
	struct sim_glyph glyphs[SIM_MAX_COLUMNS];

	if (sim_request_has_more(request)) {
		const int column = sim_take_number(request, 1, sim->model.columns);
		const int row = sim_take_number(request, 1, sim->model.rows);

		glyphs[0] = sim_dots(sim, column - 1, row - 1);
		answer_glyphs(request, glyphs, 1);
		return;
	}

	for (int row = 0; row < sim->model.rows; row++) {
		for (int column = 0; column < sim->model.columns; column++)
			glyphs[column] = sim_dots(sim, column, row);
		answer_glyphs(request, glyphs, sim->model.columns);
	}
}

static void show_slot(struct sim_request *request)
{
	const int slot = sim_take_number(request, 0, SIM_SLOTS - 1);

	answer_glyphs(request, &request->sim->glass.slots[slot], 1);
}

static void show_bank(struct sim_request *request)
{
	const int bank = sim_take_number(request, 0, SIM_BANKS - 1);
	const int slot = sim_take_number(request, 0, SIM_SLOTS - 1);

	answer_glyphs(request, &request->sim->memory.banks[bank][slot], 1);
}

static void show_view(struct sim_request *request)
{
	if (!sim_request_is_whole(request))
		return;

	for (int y = 0; y < request->sim->model.rows * SIM_PITCH_Y - 1; y += 4) {
		sim_format_braille(request->sim, y, request->answer);
		buffer_append(request->answer, "\n", 1);
	}
}

static int write_file(const char *path, struct span content)
{
	FILE *file = fopen(path, "we");

	if (!file)
		return -errno;

	const bool whole = fwrite(content.bytes, content.length, 1, file) == 1;
	return fclose(file) == 0 && whole ? 0 : -errno;
}

static void save_picture(struct sim_request *request)
{
	const struct span name = sim_take_rest(request);
	struct buffer picture = {0};
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%.*s", (int)name.length, name.bytes);
	int error = sim_format_picture(request->sim, &picture);
	if (!error)
		error = write_file(path, buffer_span(&picture));
	if (error)
		sim_refuse(request, error, "cannot write '%s': %s", path, strerror(-error));

	buffer_finish(&picture);
}

static void show_cursor(struct sim_request *request)
{
	static const char *const shapes[2][2] = {{NULL, "underline"}, {"block", "both"}};
	const struct sim *sim = request->sim;
	const char *shape =
		shapes[sim->settings[SIM_BLOCK] != 0][sim->settings[SIM_UNDERLINE] != 0];

	if (!sim_request_is_whole(request))
		return;

	if (shape)
		buffer_printf(request->answer, "%s %d %d\n", shape, sim->glass.column + 1,
			      sim->glass.row + 1);
	else
		buffer_printf(request->answer, "off\n");
}

static void show_brightness(struct sim_request *request)
{
	sim_answer_number(request, sim_brightness(request->sim));
}

const struct sim_verb sim_glass_verbs[] = {
	{"glass", show_glass},
	{"codes", show_codes},
	{"startup", show_startup},
	{"dots", show_dots},
	{"slot", show_slot},
	{"bank", show_bank},
	{"view", show_view},
	{"picture", save_picture},
	{"cursor", show_cursor},
	{"brightness", show_brightness},
	{0},
};
