/* The two directions of the link: their speed, and the damage done on the way. */
#include <stdlib.h>

#include "clones/clone.h"
#include "core.h"

enum {
	BITS_PER_BYTE = 10,
	BAUD_TOLERANCE_PERCENT = 3,
	NANOSECONDS = 1000,
};

/* Bytes read after a stall this long may have been sent before the host changed its rate. */
static const usec_t LONG_STALL = 100 * MSEC;

/* A bootloader that hears anything but its own protocol starts the sketch this much later. */
static const usec_t BOOTLOADER_PATIENCE = 450 * MSEC;

/* 0 for a USB device, to which the host's rate means nothing. */
static int own_baud(const struct sim *sim)
{
	return sim->model.clone && !sim->model.clone->baud ? 0 : sim->memory.baud;
}

bool sim_fault_strikes(struct sim_fault *fault)
{
	if (fault->count <= 0)
		return false;
	if (fault->skip > 0) {
		fault->skip--;
		return false;
	}

	fault->count--;
	return true;
}

static usec_t occupy(int64_t *free_at, usec_t start, int baud)
{
	*free_at = MAX(*free_at, start * NANOSECONDS);
	if (baud)
		*free_at += BITS_PER_BYTE * SECOND * NANOSECONDS / baud;
	return (*free_at + NANOSECONDS - 1) / NANOSECONDS;
}

/* The byte's time is when it was written. A rate of 0 takes no time. */
void sim_wire_put(struct sim_wire *wire, struct sim_fault *fault, struct sim_byte byte)
{
	const bool damaged = sim_fault_strikes(fault);

	if (damaged && fault->damage == SIM_PAUSE)
		byte.time.at = occupy(&wire->free_at, byte.time.at, 0) + fault->value;
	if (damaged && fault->damage == SIM_CORRUPT)
		byte.value ^= fault->value;

	byte.time.at = occupy(&wire->free_at, byte.time.at, byte.baud);
	byte.time.earliest = occupy(&wire->earliest_free_at, byte.time.earliest, byte.baud);

	if (damaged && fault->damage == SIM_DOUBLE)
		sim_queue_push(&wire->queue, byte);
	if (!damaged || fault->damage != SIM_LOSE)
		sim_queue_push(&wire->queue, byte);
}

void sim_wire_clear(struct sim *sim)
{
	struct sim_core *core = sim->core;

	core->in.queue.count = 0;
	core->in.free_at = core->in.earliest_free_at = 0;

	/* I2C replies wait inside the module; serial ones that have landed are the host's. */
	if (sim->link == SIM_I2C)
		core->landed = 0;
	core->out.queue.count = core->landed;
	core->out.free_at = core->out.earliest_free_at = 0;
}

bool sim_rates_agree(int host, int module)
{
	return !host || !module ||
	       llabs((long long)host - module) * 100 <= module * BAUD_TOLERANCE_PERCENT;
}

/* What a receiver makes of a byte at the wrong rate: never a prefix, a key or a module type. */
static uint8_t garble(uint8_t value)
{
	return 0xe0 | (value & 0x1c);
}

size_t sim_room(const struct sim *sim)
{
	return SIM_QUEUE_SIZE - sim->core->in.queue.count;
}

void sim_receive_since(struct sim *sim, const uint8_t *bytes, size_t count, int baud, usec_t since,
		       usec_t now)
{
	struct sim_core *core = sim->core;
	struct sim_byte byte = {.time = {since, now}, .baud = baud ? baud : sim->memory.baud};

	byte.other_baud = now - since >= LONG_STALL ? core->host_baud : baud;
	if (!baud)
		byte.other_baud = 0;
	core->host_baud = baud;

	sim_advance(sim, now);
	for (size_t i = 0; i < count; i++) {
		byte.value = bytes[i];
		sim_wire_put(&core->in, &sim->faults.in, byte);
	}
}

void sim_receive(struct sim *sim, const uint8_t *bytes, size_t count, int baud, usec_t now)
{
	sim_receive_since(sim, bytes, count, baud, now, now);
}

usec_t sim_arrival_due(const struct sim *sim)
{
	const struct sim_byte *byte = sim_queue_at(&sim->core->in.queue, 0);

	return byte ? byte->time.at : NEVER;
}

void sim_arrive(struct sim *sim)
{
	struct sim_byte byte = sim_queue_pop(&sim->core->in.queue);
	struct sim_ram *ram = &sim->core->ram;
	const int baud = own_baud(sim);

	if (!sim->powered)
		return;
	if (sim->now < ram->deaf_until) {
		if (sim->model.clone && sim->model.clone->has_bootloader)
			ram->deaf_until = MIN(ram->deaf_until, sim->now + BOOTLOADER_PATIENCE);
		return;
	}

	if (!sim_rates_agree(byte.baud, baud) && !sim_rates_agree(byte.other_baud, baud)) {
		sim_violate(sim, SIM_WRONG_BAUD, "%02x came at %d baud to a module at %d",
			    byte.value, byte.baud, baud);
		byte.value = garble(byte.value);
	}

	sim->counters.received++;
	sim_input_add(sim, byte);
}

static void send_at(struct sim *sim, uint8_t value, usec_t start)
{
	const struct sim_byte byte = {
		.time = {start, start},
		.baud = sim->link == SIM_SERIAL ? own_baud(sim) : 0,
		.value = value,
	};

	sim->counters.sent++;
	if (!sim->quirks.one_way)
		sim_wire_put(&sim->core->out, &sim->faults.out, byte);
}

void sim_send(struct sim *sim, uint8_t value)
{
	send_at(sim, value, sim->now);
}

void sim_reply(struct sim *sim, const uint8_t *bytes, size_t count)
{
	const bool over_i2c = sim->link == SIM_I2C;

	if (sim->faults.mute || over_i2c != sim->settings[SIM_I2C_REPLIES] || !count)
		return;

	const usec_t ready = sim->now + sim->quirks.answer_time;
	if (sim->quirks.answer_time)
		sim->core->ram.busy_until = MAX(sim->core->ram.busy_until, ready);

	for (size_t i = 0; i < count; i++) {
		if (over_i2c && sim->core->out.queue.count >= SIM_I2C_BUFFER) {
			sim_violate(sim, SIM_OVERFLOW, "%zu bytes did not fit the I2C reply buffer",
				    count - i);
			return;
		}
		send_at(sim, bytes[i], ready + sim->faults.reply_delay);
	}
}

void sim_land(struct sim *sim)
{
	struct sim_core *core = sim->core;
	const struct sim_byte *byte;

	while ((byte = sim_queue_at(&core->out.queue, core->landed)) && byte->time.at <= sim->now)
		core->landed++;
}

size_t sim_transmit(struct sim *sim, uint8_t *bytes, size_t size, int baud, usec_t now)
{
	sim_advance(sim, now);

	const size_t count = MIN(size, sim->core->landed);
	for (size_t i = 0; i < count; i++) {
		const struct sim_byte byte = sim_queue_pop(&sim->core->out.queue);

		bytes[i] = sim_rates_agree(baud, byte.baud) ? byte.value : garble(byte.value);
	}

	sim->core->landed -= count;
	return count;
}
