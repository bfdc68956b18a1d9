/* What the quirks add to a command that has run, and the reading that wears a module most. */
#include "core.h"

enum { LCD2041_TYPE = 0x05 };

void sim_apply_quirks(struct sim *sim, const struct sim_command *command)
{
	const struct sim_quirks *quirks = &sim->quirks;

	if (command->flags & SIM_SHAPES_CURSOR && quirks->cursor_clears)
		sim_do_clear(sim, NULL);
	if (command->flags & SIM_SHAPES_CURSOR && quirks->cursor_hangs)
		sim->core->ram.deaf_until = NEVER;
	if (command->flags & SIM_SHAPES_CURSOR && quirks->cursor_homes)
		sim_do_home(sim, NULL);
	if (!(command->flags & SIM_MOVES_CURSOR) && quirks->commands_home)
		sim_do_home(sim, NULL);
}

void sim_assume_most_wear(struct sim *sim)
{
	if (sim_model_has(&sim->model, SIM_MAY_HAVE_REMEMBER))
		sim->model.traits |= SIM_HAS_REMEMBER;

	sim->quirks.stores_remember = true;
	sim->quirks.remembers_all = true;
	sim->quirks.stores_contrast = sim->model.type == LCD2041_TYPE;
	sim->remembering = sim_model_has(&sim->model, SIM_HAS_REMEMBER);
	sim->memory.remember = sim->remembering;
}
