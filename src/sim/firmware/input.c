/* The input buffer, which fills only while the module is busy, and its flow control. */
#include "clones/clone.h"
#include "core.h"

enum {
	INPUT_SIZE = 80,
	ALMOST_FULL = 0xfe,
	ALMOST_EMPTY = 0xff,
};

bool sim_input_is_full(const struct sim *sim)
{
	const struct sim_clone *clone = sim->model.clone;

	if (clone)
		return sim->core->input.count >= (clone->buffer ? clone->buffer : SIM_QUEUE_SIZE);
	return sim->core->input.count >= INPUT_SIZE;
}

void sim_input_add(struct sim *sim, struct sim_byte byte)
{
	struct sim_core *core = sim->core;

	if (sim_input_is_full(sim))
		sim_violate(sim, SIM_OVERFLOW, "%02x was lost: the input buffer is full",
			    byte.value);
	else
		sim_queue_push(&core->input, byte);

	if (core->ram.flow.on && INPUT_SIZE - core->input.count <= core->ram.flow.full) {
		core->ram.flow.throttled = true;
		sim_send(sim, ALMOST_FULL);
	}
}

usec_t sim_input_due(const struct sim *sim)
{
	return sim->core->input.count ? MAX(sim->core->ram.busy_until, sim->faults.busy_until)
				      : NEVER;
}

void sim_stay_busy(struct sim *sim, usec_t duration)
{
	sim->core->ram.busy_until = MAX(sim->core->ram.busy_until, sim->now) + duration;
}

/*
 * Takes time over the byte at hand. A stalled simulator finds many bytes at once that the host had
 * spaced out, so the time counts from the earliest moment at which this one can have come.
 */
void sim_work_on_byte(struct sim *sim, struct sim_byte byte, usec_t duration)
{
	struct sim_ram *ram = &sim->core->ram;

	ram->busy_until = MAX(ram->busy_until, byte.time.earliest - sim->slack) + duration;
}

void sim_input_process(struct sim *sim)
{
	struct sim_core *core = sim->core;
	const struct sim_clone *clone = sim->model.clone;

	if (clone && clone->wake_time && !core->ram.awake) {
		core->ram.awake = true;
		sim_do_clear(sim, NULL);
		sim_work_on_byte(sim, *sim_queue_at(&core->input, 0), clone->wake_time);
		return;
	}

	sim_parse(sim, sim_queue_pop(&core->input));

	if (core->ram.flow.throttled && core->input.count <= core->ram.flow.empty) {
		core->ram.flow.throttled = false;
		sim_send(sim, ALMOST_EMPTY);
	}
}

void sim_do_flow_on(struct sim *sim, const uint8_t *arguments)
{
	struct sim_ram *ram = &sim->core->ram;

	if (!sim_in_range(sim, "full mark", arguments[0], 0, INPUT_SIZE) ||
	    !sim_in_range(sim, "empty mark", arguments[1], 0, INPUT_SIZE))
		return;

	ram->flow.on = true;
	ram->flow.full = arguments[0];
	ram->flow.empty = arguments[1];
	sim_remember(sim, sim->memory.flow_marks, arguments, sizeof(sim->memory.flow_marks));
}

void sim_do_flow_off(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.flow.on = false;
	sim->core->ram.flow.throttled = false;
	sim_remember(sim, sim->memory.flow_marks, (uint8_t[2]){0}, sizeof(sim->memory.flow_marks));
}
