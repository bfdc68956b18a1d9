/* LCD Smartie's own sketch for a 40x4 glass, on a Pro Micro. It knows three commands. */
#include "clone.h"

static void start(struct sim *sim)
{
	sim->core->ram.text_goes = SIM_NOWHERE;
}

static const struct sim_command commands[] = {
	{0x47, 0, 2, 0, sim_clone_move},
	{0x4e, 0, 9, 0, sim_clone_define_glyph},
	SKIP(0x46, 0),
	{0},
};

/* Each half of the glass has its own controller, and text stays within it. */
const struct sim_clone sim_smartie = {
	.commands = commands,
	.unknown_arguments = 1,
	.print = sim_clone_put,
	.start = start,
	.row_after = {1, 0, 3, 2},
};
