/* The keypad, and someone to type on it. A press is taken to have outlasted the debounce time. */
#include <string.h>

#include "core.h"

enum {
	DOWN,
	UP,
	MORE_KEYS = 0x80,
};

static const usec_t REPEAT_DELAY = 500 * MSEC;
static const usec_t REPEAT_INTERVAL = 200 * MSEC;

static bool transmits(const struct sim *sim)
{
	return sim->link == SIM_SERIAL && sim->settings[SIM_TRANSMIT];
}

static void report(struct sim *sim, int direction, int key)
{
	struct sim_ram *ram = &sim->core->ram;
	const uint8_t code = sim->memory.key_codes[direction][key];

	if (sim->link == SIM_I2C && sim->settings[SIM_TRANSMIT] && sim->quirks.keys_need_holding)
		return;

	if (transmits(sim))
		sim_send(sim, code);
	else if (ram->keypad.count < SIM_KEY_BUFFER)
		ram->keypad.buffer[ram->keypad.count++] = code;
	else
		sim->counters.keys_dropped++;
}

/* The seven keys of the -7T models are A to H, without F. */
bool sim_model_has_key(const struct sim_model *model, int key)
{
	if (model->keys == 7)
		return key >= 0 && key <= sim_key_named('H') && key != sim_key_named('F');
	return key >= 0 && key < model->keys;
}

static bool is_wired(const struct sim *sim, int key)
{
	return sim->powered && sim_model_has_key(&sim->model, key);
}

static void push_down(struct sim *sim, int key)
{
	if (!is_wired(sim, key))
		return;

	sim->counters.keys_pressed++;
	sim->core->ram.keypad.held = key;
	sim->core->ram.keypad.repeats_at = sim->now + REPEAT_DELAY;
	report(sim, DOWN, key);
}

static void let_up(struct sim *sim, int key)
{
	if (!is_wired(sim, key))
		return;

	if (key == sim->core->ram.keypad.held)
		sim->core->ram.keypad.repeats_at = NEVER;
	if (sim->settings[SIM_REPEAT] == SIM_REPEAT_UPDOWN)
		report(sim, UP, key);
}

void sim_hold(struct sim *sim, int key, usec_t now)
{
	sim_advance(sim, now);
	push_down(sim, key);
}

void sim_release(struct sim *sim, int key, usec_t now)
{
	sim_advance(sim, now);
	let_up(sim, key);
}

void sim_press(struct sim *sim, int key, usec_t now)
{
	sim_hold(sim, key, now);
	let_up(sim, key);
}

usec_t sim_repeat_due(const struct sim *sim)
{
	return sim->core->ram.keypad.repeats_at;
}

void sim_repeat(struct sim *sim)
{
	sim->core->ram.keypad.repeats_at = sim->now + REPEAT_INTERVAL;

	if (sim->settings[SIM_REPEAT] == SIM_REPEAT_RESEND && transmits(sim))
		report(sim, DOWN, sim->core->ram.keypad.held);
}

uint8_t sim_keypad_take(struct sim *sim)
{
	struct sim_ram *ram = &sim->core->ram;
	const uint8_t code = ram->keypad.buffer[0];

	if (!ram->keypad.count)
		return 0;

	memmove(ram->keypad.buffer, &ram->keypad.buffer[1], --ram->keypad.count);
	if (!ram->keypad.count)
		return code;
	return code | (sim->quirks.more_in_bit_0 ? 1 : MORE_KEYS);
}

void sim_do_poll_key(struct sim *sim, const uint8_t *arguments)
{
	const uint8_t code = sim_keypad_take(sim);

	sim_reply(sim, &code, 1);
}

void sim_do_clear_keys(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.keypad.count = 0;
}

void sim_type(struct sim *sim, struct span letters, int times, usec_t interval, usec_t now)
{
	struct sim_typist *typist = &sim->core->typist;

	sim_advance(sim, now);
	buffer_clear(&typist->letters);
	buffer_append(&typist->letters, letters.bytes, letters.length);

	typist->done = 0;
	typist->total = (uint64_t)typist->letters.length * times;
	typist->interval = interval;
	typist->next_at = sim->now;
}

/* A press may make two codes, one on the way down and one on the way up. */
static bool has_room_for_a_press(const struct sim *sim)
{
	if (sim->link == SIM_I2C)
		return sim->core->ram.keypad.count + 2 <= SIM_KEY_BUFFER;
	return transmits(sim) && sim->core->out.queue.count + 2 <= SIM_QUEUE_SIZE;
}

usec_t sim_typist_due(const struct sim *sim)
{
	const struct sim_typist *typist = &sim->core->typist;
	const struct sim_queue *out = &sim->core->out.queue;

	if (typist->done == typist->total)
		return NEVER;
	if (typist->interval)
		return typist->next_at;
	if (!sim->powered || !has_room_for_a_press(sim))
		return NEVER;
	return out->count ? sim_queue_at(out, out->count - 1)->time.at : sim->now;
}

void sim_typist_press(struct sim *sim)
{
	struct sim_typist *typist = &sim->core->typist;
	const int key =
		sim_key_named(typist->letters.bytes[typist->done++ % typist->letters.length]);

	typist->next_at += typist->interval;
	push_down(sim, key);
	let_up(sim, key);
}

int sim_key_named(char letter)
{
	return letter >= 'a' ? letter - 'a' : letter - 'A';
}
