/* The commands that only answer. */
#include "core.h"

enum {
	FAN_CLOCK = 18750000,
	STOPPED = 0xffff,
};

/* Two seconds, less what a queue on the wire can take from them. */
static const usec_t FAN_GAP = 1950 * MSEC;

void sim_do_read_type(struct sim *sim, const uint8_t *arguments)
{
	sim_reply(sim, &sim->model.type, 1);
}

void sim_do_read_version(struct sim *sim, const uint8_t *arguments)
{
	const uint8_t version = sim->model.generation == SIM_NEW ? 0x57 : 0x21;

	if (sim->model.generation != SIM_EARLIEST)
		sim_reply(sim, &version, 1);
}

void sim_do_read_serial_number(struct sim *sim, const uint8_t *arguments)
{
	if (sim->model.generation != SIM_EARLIEST)
		sim_reply(sim, sim->memory.serial_number, sizeof(sim->memory.serial_number));
}

void sim_do_read_customer_data(struct sim *sim, const uint8_t *arguments)
{
	sim_reply(sim, sim->memory.customer_data, sizeof(sim->memory.customer_data));
}

int sim_fan_rpm(const struct sim *sim, int fan)
{
	const int rpm = sim->fans[fan].rpm;

	return sim->fans[fan].follows_pwm ? rpm * sim->settings[SIM_OUTPUT + fan] / UINT8_MAX : rpm;
}

static uint16_t fan_period(const struct sim *sim, int fan)
{
	const int pulses_a_minute = sim_fan_rpm(sim, fan) * sim->fans[fan].pulses;

	if (sim->fans[fan].forced)
		return sim->fans[fan].period;
	if (!pulses_a_minute)
		return STOPPED;
	return MIN((FAN_CLOCK + pulses_a_minute / 2) / pulses_a_minute, STOPPED);
}

void sim_do_read_fan(struct sim *sim, const uint8_t *arguments)
{
	const struct sim_moment *asked = &sim->core->ram.parser.last;
	const int fan = arguments[0] - 1;

	if (!sim_in_range(sim, "fan", arguments[0], 1, sim->model.fans))
		return;
	if (!sim_keeps_pace(sim, &sim->core->ram.fans[fan], asked->at, asked->earliest + FAN_GAP))
		sim_violate(sim, SIM_UNPACED_FAN, "fan %d was asked twice within 2 s",
			    arguments[0]);

	const uint16_t period = fan_period(sim, fan);
	const uint8_t packet[] = {'#', '*', 3, 'R', arguments[0], period >> 8, period & 0xff};
	sim_reply(sim, packet, sizeof(packet));
}
