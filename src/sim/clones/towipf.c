/* ToWipf's copy of a much-copied LCD Smartie sketch, on a Nano, with its glass behind I2C. */
#include <string.h>

#include "clone.h"

static void print(struct sim *sim, uint8_t code)
{
	if (code == 0x01)
		code = SIM_FULL_BLOCK;
	else if (code >= 0x04 && code <= 0x08)
		code = ' ';
	else
		code = sim_clone_from_latin1(code);
	sim_clone_put(sim, code);
}

/* Its keys are the digits and repeat while held. Codes 2 and 3 are parts of a bar, for good. */
static void set_up(struct sim *sim)
{
	for (int key = 0; key < sim->model.keys; key++)
		sim->memory.key_codes[0][key] = '1' + key;
	sim->memory.settings[SIM_REPEAT] = SIM_REPEAT_RESEND;
	memset(&sim->memory.banks[0][2], 0x18, SIM_GLYPH_HEIGHT);
	memset(&sim->memory.banks[0][3], 0x1e, SIM_GLYPH_HEIGHT);
}

static const struct sim_command commands[] = {
	{0x47, 0, 2, 0, sim_clone_move},
	{0x48, 0, 0, 0, sim_clone_home},
	{0x58, 0, 0, 0, sim_clone_clear},
	{0x42, 0, 0, 0, sim_do_switch, SIM_DISPLAY, true},
	{0x46, 0, 0, 0, sim_do_switch, SIM_DISPLAY, false},
	{0},
};

const struct sim_clone sim_towipf = {
	.commands = commands,
	.print = print,
	.set_up = set_up,
	.baud = 9600,
	.buffer = 63,
	.character_time = 1300,
	.has_bootloader = true,
	.row_after = {2, 3, 1, 0},
};
