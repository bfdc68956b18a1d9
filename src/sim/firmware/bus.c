/* The 1-Wire bus, a byte at a time. Any device can pull the line low, so answers are ANDed. */
#include "core.h"

enum {
	READ_ROM = 0x33,
	MATCH_ROM = 0x55,
	SKIP_ROM = 0xcc,
	CONVERT = 0x44,
	WRITE_SCRATCHPAD = 0x4e,
	READ_SCRATCHPAD = 0xbe,
	RELEASED = 0xff,
};

static void enter(struct sim *sim, enum sim_bus_phase phase)
{
	sim->core->ram.bus.phase = phase;
	sim->core->ram.bus.position = 0;
}

bool sim_bus_reset(struct sim *sim)
{
	for (size_t i = 0; i < sim->probe_count; i++)
		sim->probes[i].listening = true;

	enter(sim, SIM_BUS_ROM_COMMAND);
	return sim->probe_count > 0;
}

static enum sim_bus_phase phase_after(enum sim_bus_phase phase, uint8_t command)
{
	static const struct {
		enum sim_bus_phase from;
		uint8_t command;
		enum sim_bus_phase to;
	} steps[] = {
		{SIM_BUS_ROM_COMMAND, READ_ROM, SIM_BUS_READ_ROM},
		{SIM_BUS_ROM_COMMAND, MATCH_ROM, SIM_BUS_MATCH_ROM},
		{SIM_BUS_ROM_COMMAND, SKIP_ROM, SIM_BUS_FUNCTION},
		{SIM_BUS_FUNCTION, CONVERT, SIM_BUS_CONVERT},
		{SIM_BUS_FUNCTION, WRITE_SCRATCHPAD, SIM_BUS_WRITE_SCRATCHPAD},
		{SIM_BUS_FUNCTION, READ_SCRATCHPAD, SIM_BUS_READ_SCRATCHPAD},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(steps); i++)
		if (steps[i].from == phase && steps[i].command == command)
			return steps[i].to;
	return SIM_BUS_IDLE;
}

static void hear(struct sim *sim, struct sim_probe *probe, uint8_t byte)
{
	const size_t position = sim->core->ram.bus.position;

	switch (sim->core->ram.bus.phase) {
	case SIM_BUS_MATCH_ROM:
		probe->listening = probe->rom[position] == byte;
		break;
	case SIM_BUS_FUNCTION:
		probe->listening = sim_probe_is_thermometer(probe);
		if (probe->listening && byte == CONVERT)
			sim_probe_convert(probe, sim->now);
		break;
	case SIM_BUS_WRITE_SCRATCHPAD:
		sim_probe_configure(probe, position, byte);
		break;
	default:
		break;
	}
}

static void move_on(struct sim *sim)
{
	const enum sim_bus_phase phase = sim->core->ram.bus.phase;
	const bool in_address = phase == SIM_BUS_MATCH_ROM || phase == SIM_BUS_READ_ROM;

	if (++sim->core->ram.bus.position == SIM_ROM_BYTES && in_address)
		enter(sim, SIM_BUS_FUNCTION);
}

void sim_bus_write(struct sim *sim, uint8_t byte)
{
	const enum sim_bus_phase phase = sim->core->ram.bus.phase;

	for (size_t i = 0; i < sim->probe_count; i++)
		if (sim->probes[i].listening)
			hear(sim, &sim->probes[i], byte);

	if (phase == SIM_BUS_ROM_COMMAND || phase == SIM_BUS_FUNCTION)
		enter(sim, phase_after(phase, byte));
	else
		move_on(sim);
}

static uint8_t speak(struct sim *sim, struct sim_probe *probe)
{
	const size_t position = sim->core->ram.bus.position;

	switch (sim->core->ram.bus.phase) {
	case SIM_BUS_READ_ROM:
		return probe->rom[position];
	case SIM_BUS_CONVERT:
		return probe->converted_at == NEVER ? RELEASED : 0;
	case SIM_BUS_READ_SCRATCHPAD:
		if (position >= SIM_SCRATCHPAD_BYTES)
			return RELEASED;
		if (probe->loose && position >= SIM_SCRATCHPAD_BYTES / 2) {
			sim_probe_remove(sim, probe);
			return RELEASED;
		}
		return (probe->forced ? probe->forced_scratchpad : probe->scratchpad)[position];
	default:
		return RELEASED;
	}
}

uint8_t sim_bus_read(struct sim *sim)
{
	uint8_t byte = RELEASED;

	/* Backwards, since a probe may leave as it speaks. */
	for (size_t i = sim->probe_count; i-- > 0;)
		if (sim->probes[i].listening)
			byte &= speak(sim, &sim->probes[i]);

	move_on(sim);
	return byte;
}
