/* Settings: their live values, and the ways in which each becomes a power-on value. */
#include <string.h>

#include "core.h"

enum {
	ON = 255,
	OLD_MAX_MINUTES = 100,
	NEW_MAX_MINUTES = 90,
	ALL_LOCKS = SIM_LOCK_COMMS | SIM_LOCK_SETTINGS | SIM_LOCK_COMMANDS | SIM_LOCK_DISPLAY,
};

static const struct sim_command *running(const struct sim *sim)
{
	return sim->core->ram.parser.command;
}

static void save(struct sim *sim, int setting, uint8_t value)
{
	sim_save(sim, &sim->memory.settings[setting], &value, 1);
}

/* Old firmware remembers modes, but not the display's state or the outputs. */
static void set(struct sim *sim, int setting, uint8_t value)
{
	const bool memorable = sim_model_has(&sim->model, SIM_HAS_NEW_FIRMWARE) ||
			       sim->quirks.remembers_all || !(running(sim)->flags & SIM_ADJUSTS);

	sim->settings[setting] = value;
	if (setting == SIM_CONTRAST && sim->quirks.stores_contrast)
		sim_write_memory(sim, &sim->memory.settings[setting], &value, 1);
	else if (memorable)
		sim_remember(sim, &sim->memory.settings[setting], &value, 1);
}

static bool value_fits(struct sim *sim, uint8_t value)
{
	return sim_in_range(sim, "value", value, 0, running(sim)->value);
}

void sim_do_switch(struct sim *sim, const uint8_t *arguments)
{
	set(sim, running(sim)->setting, running(sim)->value);
}

void sim_do_set(struct sim *sim, const uint8_t *arguments)
{
	if (value_fits(sim, arguments[0]))
		set(sim, running(sim)->setting, arguments[0]);
}

void sim_do_save(struct sim *sim, const uint8_t *arguments)
{
	if (value_fits(sim, arguments[0]))
		save(sim, running(sim)->setting, arguments[0]);
}

void sim_do_set_and_save(struct sim *sim, const uint8_t *arguments)
{
	if (!value_fits(sim, arguments[0]))
		return;

	sim->settings[running(sim)->setting] = arguments[0];
	save(sim, running(sim)->setting, arguments[0]);
}

void sim_do_remember(struct sim *sim, const uint8_t *arguments)
{
	if (!sim_in_range(sim, "switch", arguments[0], 0, 1))
		return;

	sim->remembering = arguments[0];
	sim->core->ram.host_set_remember = arguments[0];
	if (sim->quirks.stores_remember)
		sim_write_memory(sim, &sim->memory.remember, arguments, 1);
}

void sim_do_colour(struct sim *sim, const uint8_t *arguments)
{
	const size_t count = running(sim)->arguments;

	memcpy(&sim->settings[SIM_RED], arguments, count);
	sim_remember(sim, &sim->memory.settings[SIM_RED], arguments, count);
}

void sim_do_route_replies(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "route", arguments[0], 0, 1))
		set(sim, SIM_I2C_REPLIES, !arguments[0]);
}

/* New firmware comes on after the minutes; old firmware comes on for them. */
void sim_do_display_on(struct sim *sim, const uint8_t *arguments)
{
	const bool delays = sim_model_has(&sim->model, SIM_HAS_NEW_FIRMWARE);
	const int minutes = arguments[0];

	if (!sim_in_range(sim, "minutes", minutes, 0, delays ? NEW_MAX_MINUTES : OLD_MAX_MINUTES))
		return;

	if (!delays || !minutes)
		set(sim, SIM_DISPLAY, true);
	sim->core->ram.display_flips_at = minutes ? sim->now + minutes * 60 * SECOND : NEVER;
}

void sim_do_display_off(struct sim *sim, const uint8_t *arguments)
{
	const bool is_brightest_at_0 = !sim_brightest(&sim->model);

	set(sim, SIM_DISPLAY, false);
	sim->core->ram.display_flips_at = NEVER;
	if (sim->quirks.wakes_dark)
		sim->settings[SIM_BRIGHTNESS] = is_brightest_at_0 ? 3 : 0;
}

usec_t sim_display_due(const struct sim *sim)
{
	return sim->core->ram.display_flips_at;
}

void sim_display_flip(struct sim *sim)
{
	sim->settings[SIM_DISPLAY] = sim_model_has(&sim->model, SIM_HAS_NEW_FIRMWARE);
	sim->core->ram.display_flips_at = NEVER;
}

void sim_do_repeat(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "mode", arguments[0], 0, 1))
		set(sim, SIM_REPEAT, arguments[0] ? SIM_REPEAT_UPDOWN : SIM_REPEAT_RESEND);
}

void sim_do_output(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "output", arguments[0], 1, sim->model.outputs))
		set(sim, SIM_OUTPUT + arguments[0] - 1, running(sim)->value);
}

void sim_do_save_output(struct sim *sim, const uint8_t *arguments)
{
	const int output = arguments[0];
	const uint8_t duty = output <= sim->model.fans || !arguments[1] ? arguments[1] : ON;

	if (sim_in_range(sim, "output", output, 1, sim->model.outputs) &&
	    value_fits(sim, arguments[1]))
		save(sim, SIM_OUTPUT + output - 1, duty);
}

void sim_do_pwm(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "fan", arguments[0], 1, sim->model.fans))
		set(sim, SIM_OUTPUT + arguments[0] - 1, arguments[1]);
}

static bool lock(struct sim *sim, const uint8_t *arguments)
{
	if (arguments[0] != 0xf5 || arguments[1] != 0xa0 || arguments[2] & ~ALL_LOCKS) {
		sim_violate(sim, SIM_BAD_ARGUMENT, "%02x %02x %02x is not f5 a0 and a lock level",
			    arguments[0], arguments[1], arguments[2]);
		return false;
	}

	sim->settings[SIM_LOCK] = arguments[2];
	return true;
}

void sim_do_lock(struct sim *sim, const uint8_t *arguments)
{
	lock(sim, arguments);
}

void sim_do_save_lock(struct sim *sim, const uint8_t *arguments)
{
	if (lock(sim, arguments))
		save(sim, SIM_LOCK, arguments[2]);
}
