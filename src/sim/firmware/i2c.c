/* The module as an I2C slave. */
#include <errno.h>

#include "core.h"

static const usec_t MESSAGE_GAP = 375;
static const usec_t READ_GAP = 3 * MSEC;

static bool begin_message(struct sim *sim, int address, usec_t now)
{
	sim_advance(sim, now);
	if (!sim->powered || address != sim->memory.i2c_address)
		return false;

	if (!sim_keeps_pace(sim, &sim->core->ram.i2c.messages, sim->now, sim->now + MESSAGE_GAP))
		sim_violate(sim, SIM_UNPACED_I2C, "two messages came within 375 us");
	return true;
}

/* Old firmware learns that it has lost a byte only in time to refuse the next. */
static bool acknowledge(struct sim *sim, uint8_t value)
{
	struct sim_ram *ram = &sim->core->ram;
	const bool owed = ram->i2c.owes_nak;
	const bool refused = sim_fault_strikes(&sim->faults.nak) || sim_input_is_full(sim);

	if (!refused && !owed) {
		const struct sim_byte byte = {.time = {sim->now, sim->now}, .value = value};

		sim_wire_put(&sim->core->in, &sim->faults.in, byte);
		sim_advance(sim, sim->now);
	}

	if (sim_model_has(&sim->model, SIM_HAS_NEW_FIRMWARE))
		return !refused;

	ram->i2c.owes_nak = refused;
	return !owed;
}

int sim_i2c_write(struct sim *sim, int address, const uint8_t *bytes, size_t count, usec_t now)
{
	if (!begin_message(sim, address, now))
		return -ENXIO;
	if (count > 1)
		sim_violate(sim, SIM_UNPACED_I2C, "%zu bytes came with no pause between them",
			    count);

	for (size_t i = 0; i < count; i++)
		if (!acknowledge(sim, bytes[i]))
			return -EREMOTEIO;
	return 0;
}

static uint8_t next_byte(struct sim *sim)
{
	const bool key_goes_first = sim->quirks.keys_first && sim->core->ram.keypad.count;
	uint8_t byte;

	if (!key_goes_first && sim_transmit(sim, &byte, 1, 0, sim->now))
		return byte;
	return sim_keypad_take(sim);
}

int sim_i2c_read(struct sim *sim, int address, uint8_t *bytes, size_t count, usec_t now)
{
	if (!begin_message(sim, address, now))
		return -ENXIO;
	if (!sim_keeps_pace(sim, &sim->core->ram.i2c.reads, sim->now, sim->now + READ_GAP))
		sim_violate(sim, SIM_UNPACED_I2C, "two reads came within 3 ms");

	for (size_t i = 0; i < count; i++)
		bytes[i] = next_byte(sim);
	return 0;
}
