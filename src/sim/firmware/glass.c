/* What someone looking at the module sees. */
#include <string.h>

#include "core.h"
#include "orbitalfs/sim/font.h"

enum {
	VFD_STEPS = 3,
};

/* Only the old VK202-25 gets brighter as its value rises. */
uint8_t sim_brightest(const struct sim_model *model)
{
	if (!sim_model_has(model, SIM_HAS_VFD))
		return UINT8_MAX;
	return strcmp(model->name, "VK202-25") == 0 && model->generation != SIM_NEW ? VFD_STEPS : 0;
}

int sim_brightness(const struct sim *sim)
{
	const int value = sim->settings[SIM_BRIGHTNESS];

	return sim_brightest(&sim->model) ? value : VFD_STEPS - MIN(value, VFD_STEPS);
}

struct sim_glyph sim_dots(const struct sim *sim, int column, int row)
{
	const uint8_t code = sim->glass.cells[row][column];
	const struct sim_character *character = sim_font_find(&sim->model, code);

	if (code < SIM_SLOTS)
		return sim->glass.slots[code];
	return character ? character->glyph : (struct sim_glyph){0};
}

static bool is_bar(const struct sim_glyph *glyph, int height, uint8_t dots)
{
	for (int row = 0; row < SIM_GLYPH_HEIGHT; row++)
		if (glyph->rows[row] != (SIM_GLYPH_HEIGHT - row <= height ? dots : 0))
			return false;
	return true;
}

static const char *slot_text(const struct sim_glyph *glyph, int slot)
{
	static const char *const upright[] = {"▁", "▂", "▃", "▄", "▅", "▆", "▇", "█"};
	static const char *const sideways[] = {"▏", "▍", "▋", "▊"};
	static const char *const numbers[] = {"⓪", "①", "②", "③", "④", "⑤", "⑥", "⑦"};

	for (int height = 1; height <= SIM_GLYPH_HEIGHT; height++)
		if (is_bar(glyph, height, 0x1f))
			return upright[height - 1];
	for (int width = 1; width < SIM_GLYPH_WIDTH; width++)
		if (is_bar(glyph, SIM_GLYPH_HEIGHT, 0x1f & ~(0x1f >> width)))
			return sideways[width - 1];
	return numbers[slot];
}

void sim_format_row(const struct sim *sim, const uint8_t *codes, const struct sim_glyph *slots,
		    struct buffer *out)
{
	for (int column = 0; column < sim->model.columns; column++) {
		const uint8_t code = codes[column];
		const struct sim_character *character = sim_font_find(&sim->model, code);
		const char *text = character ? character->text : " ";

		if (code < SIM_SLOTS)
			text = slot_text(&slots[code], code);
		buffer_append(out, text, strlen(text));
	}
	buffer_append(out, "\n", 1);
}
