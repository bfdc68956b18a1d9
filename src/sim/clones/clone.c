/* What the clones share, most of which is the bare HD44780 controller showing through. */
#include "clone.h"

enum {
	FIRST_LATIN1_LETTER = 0xc0,
	GLYPH_DOTS = 0x1f,
};

const struct sim_command *sim_clone_command(const struct sim_clone *clone, uint8_t opcode)
{
	static const struct sim_command unknown[] = {
		{.arguments = 0, .run = sim_clone_ignore},
		{.arguments = 1, .run = sim_clone_ignore},
	};

	for (const struct sim_command *command = clone->commands; command->run; command++)
		if (command->opcode == opcode)
			return command;
	return &unknown[clone->unknown_arguments];
}

void sim_clone_put(struct sim *sim, uint8_t code)
{
	struct sim_ram *ram = &sim->core->ram;
	struct sim_glass *glass = &sim->glass;

	if (ram->text_goes == SIM_TO_GLYPHS) {
		const unsigned address = ram->glyph_address++ % (SIM_SLOTS * SIM_GLYPH_HEIGHT);

		glass->slots[address / SIM_GLYPH_HEIGHT].rows[address % SIM_GLYPH_HEIGHT] =
			code & GLYPH_DOTS;
	} else if (ram->text_goes == SIM_TO_GLASS) {
		glass->cells[glass->row][glass->column] = code;
		if (++glass->column == sim->model.columns) {
			glass->column = 0;
			glass->row = sim->model.clone->row_after[glass->row % 4] % sim->model.rows;
		}
	}
}

uint8_t sim_clone_from_latin1(uint8_t code)
{
	static const uint8_t in_rom[][2] = {
		{0xa3, 0xed}, {0xac, 0xb0}, {0xb0, 0xdf}, {0xb5, 0xe4}, {0xe4, 0xe1},
		{0xf1, 0xee}, {0xf6, 0xef}, {0xf7, 0xfd}, {0xfc, 0xf5},
	};
	/* From C0 on, without accents. A dot is a code that passes unchanged. */
	static const char plain[] = "AAAAAA.CEEEEIIII.NOOOOO.OUUUUY.."
				    "aaaaaa.ceeeeiiii.nooooo.ouuuuy..";

	for (size_t i = 0; i < ARRAY_LENGTH(in_rom); i++)
		if (in_rom[i][0] == code)
			return in_rom[i][1];
	if (code < FIRST_LATIN1_LETTER || plain[code - FIRST_LATIN1_LETTER] == '.')
		return code;
	return plain[code - FIRST_LATIN1_LETTER];
}

void sim_clone_ignore(struct sim *sim, const uint8_t *arguments)
{
}

void sim_clone_move(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.text_goes = SIM_TO_GLASS;
	sim_do_move(sim, arguments);
}

void sim_clone_home(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.text_goes = SIM_TO_GLASS;
	sim_do_home(sim, arguments);
}

void sim_clone_clear(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.text_goes = SIM_TO_GLASS;
	sim_do_clear(sim, arguments);
}

/* The controller's address stays in glyph memory, so text that follows spoils the next slot. */
void sim_clone_define_glyph(struct sim *sim, const uint8_t *arguments)
{
	const unsigned slot = arguments[0] % SIM_SLOTS;

	sim_take_glyph(&sim->glass.slots[slot], &arguments[1]);
	sim->core->ram.text_goes = SIM_TO_GLYPHS;
	sim->core->ram.glyph_address = (slot + 1) * SIM_GLYPH_HEIGHT;
}

void sim_clone_hide_cursors(struct sim *sim, const uint8_t *arguments)
{
	sim->settings[SIM_BLOCK] = false;
	sim->settings[SIM_UNDERLINE] = false;
}
