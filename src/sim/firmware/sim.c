/* A module's life: power, and the order in which things fall due. */
#include <stdlib.h>
#include <string.h>

#include "clones/clone.h"
#include "core.h"

/* How long an Arduino's bootloader waits on a quiet line. */
static const usec_t BOOTLOADER_TIME = 1460 * MSEC;

struct activity {
	usec_t (*due)(const struct sim *sim);
	void (*act)(struct sim *sim);
};

static const struct activity activities[] = {
	{sim_input_due, sim_input_process},  {sim_arrival_due, sim_arrive},
	{sim_repeat_due, sim_repeat},        {sim_typist_due, sim_typist_press},
	{sim_display_due, sim_display_flip},
};

static void power_down(struct sim *sim)
{
	sim->powered = false;
	sim->remembering = false;
	sim->core->ram = (struct sim_ram){.display_flips_at = NEVER, .keypad.repeats_at = NEVER};
	sim->core->input.count = 0;
	sim_wire_clear(sim);

	memset(sim->settings, 0, sizeof(sim->settings));
	sim->glass = (struct sim_glass){0};
	memset(sim->glass.cells, ' ', sizeof(sim->glass.cells));

	for (size_t i = 0; i < sim->probe_count; i++)
		sim_probe_reset(&sim->probes[i]);
}

static bool has_bootloader(const struct sim *sim)
{
	return sim->model.clone && sim->model.clone->has_bootloader;
}

static void go_deaf(struct sim *sim, usec_t from)
{
	const usec_t time = MAX(sim->quirks.deaf_time, has_bootloader(sim) ? BOOTLOADER_TIME : 0);

	if (time)
		sim->core->ram.deaf_until = from + time;
}

static void power_up(struct sim *sim)
{
	const struct sim_memory *memory = &sim->memory;
	struct sim_ram *ram = &sim->core->ram;
	const size_t columns = memory->size[0];

	sim->powered = true;
	sim->model.columns = memory->size[0];
	sim->model.rows = memory->size[1];
	sim->remembering = memory->remember;
	ram->flow.full = memory->flow_marks[0];
	ram->flow.empty = memory->flow_marks[1];
	ram->flow.on = ram->flow.full || ram->flow.empty;
	memcpy(sim->settings, sim->memory.settings, sizeof(sim->settings));
	memcpy(sim->glass.slots, sim->memory.banks[0], sizeof(sim->glass.slots));

	for (int row = 0; row < sim->model.rows; row++)
		memcpy(sim->glass.cells[row], &sim->memory.startup[row * columns], columns);

	go_deaf(sim, sim->now);
	if (sim->model.clone && sim->model.clone->start)
		sim->model.clone->start(sim);
}

struct sim *sim_create(const struct sim_model *model, enum sim_link link, usec_t now)
{
	struct sim *sim = calloc(1, sizeof(*sim));
	struct sim_core *core = calloc(1, sizeof(*core));

	if (!sim || !core) {
		free(sim);
		free(core);
		return NULL;
	}

	sim->core = core;
	sim->link = link;
	sim->now = now;
	power_down(sim);
	sim_replace(sim, model, now);
	return sim;
}

void sim_destroy(struct sim *sim)
{
	if (!sim)
		return;

	buffer_finish(&sim->core->typist.letters);
	free(sim->core);
	free(sim);
}

void sim_replace(struct sim *sim, const struct sim_model *model, usec_t now)
{
	sim_set_power(sim, false, now);
	sim->model = *model;
	sim_memory_reset(sim);
	power_up(sim);
}

void sim_set_power(struct sim *sim, bool on, usec_t now)
{
	sim_advance(sim, now);

	if (on && !sim->powered)
		power_up(sim);
	else if (!on && sim->powered)
		power_down(sim);
}

void sim_notice_open(struct sim *sim, usec_t since, usec_t now)
{
	sim_advance(sim, now);
	if (sim->powered && has_bootloader(sim)) {
		power_down(sim);
		power_up(sim);
	}
	go_deaf(sim, since);
}

static usec_t next_activity(const struct sim *sim, const struct activity **next)
{
	usec_t soonest = NEVER;

	*next = NULL;
	for (size_t i = 0; i < ARRAY_LENGTH(activities); i++) {
		const usec_t due = activities[i].due(sim);

		if (due < soonest) {
			soonest = due;
			*next = &activities[i];
		}
	}
	return MAX(soonest, sim->now);
}

void sim_advance(struct sim *sim, usec_t now)
{
	const struct activity *next;
	usec_t due;

	now = MAX(now, sim->now);
	while ((due = next_activity(sim, &next)) <= now && next) {
		sim->now = due;
		next->act(sim);
	}

	sim->now = now;
	sim_land(sim);
	sim_probes_settle(sim);
}

usec_t sim_deadline(const struct sim *sim)
{
	const struct activity *next;
	const usec_t due = next_activity(sim, &next);
	const struct sim_byte *in_flight = sim_queue_at(&sim->core->out.queue, sim->core->landed);

	return in_flight ? MIN(due, in_flight->time.at) : due;
}

bool sim_is_idle(const struct sim *sim)
{
	const struct sim_core *core = sim->core;

	return !core->in.queue.count && !core->input.count &&
	       core->landed == core->out.queue.count && core->typist.done == core->typist.total;
}
