#include "key_hold.h"

#include <errno.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/base/util.h"

#define KEY_TIME (50 * MSEC) /* in which at most one key is pressed */

enum {
	NOISE_LIMIT = 16,
	EXTRA_DRAINS = 3,
	SILENT_POLLS = 2,
};

struct key_hold {
	struct wire *wire;
	struct key_filter *filter;
	enum key_hold_state state;
	usec_t polled_at;
	usec_t deadline;
	bool heard_key; /* since the poll; it may or may not have been the answer */
	bool has_answered;
	int silent_polls;        /* before it ever answered */
	bool answers_while_free; /* the manuals promise an answer only while keys are held */
	int noise;               /* bytes that were neither key nor answer */
	int extra_drains;
};

struct key_hold *key_hold_create(struct wire *wire, struct key_filter *filter)
{
	return CLONE(struct key_hold, .wire = wire, .filter = filter, .deadline = NEVER);
}

enum key_hold_state key_hold_state(const struct key_hold *hold)
{
	return hold->state;
}

bool key_hold_is_possible(const struct key_hold *hold)
{
	return hold->silent_polls < SILENT_POLLS;
}

bool key_hold_is_busy(const struct key_hold *hold)
{
	return hold->state != KEYS_FREE && hold->state != KEYS_HELD;
}

usec_t key_hold_deadline(const struct key_hold *hold)
{
	return hold->deadline;
}

void key_hold_enter(struct key_hold *hold, enum key_hold_state state)
{
	const bool polled = wire_traits(hold->wire)->polled;

	hold->state = state == KEYS_RELEASING && polled ? KEYS_FREE : state;
	hold->deadline = NEVER;
	if (state == KEYS_HOLDING || state == KEYS_DRAINING)
		hold->noise = hold->extra_drains = 0;
}

/* After a stall the module may hold two keys, and a third could overtake them once it lets go. */
static void drain_again_if_late(struct key_hold *hold)
{
	const usec_t expected = hold->polled_at + 2 * wire_delay(hold->wire) + KEY_TIME;

	if (clock_now() > expected && hold->has_answered && hold->extra_drains++ < EXTRA_DRAINS)
		hold->state = KEYS_DRAINING;
	else
		hold->extra_drains = EXTRA_DRAINS;
}

bool key_hold_send(struct key_hold *hold)
{
	if (hold->deadline != NEVER)
		return false;
	if (hold->state == KEYS_RELEASING)
		drain_again_if_late(hold);

	if (!wire_traits(hold->wire)->polled) {
		if (hold->state == KEYS_HOLDING)
			wire_put_command(hold->wire, COMMAND(OP_HOLD_KEYS));
		if (hold->state == KEYS_RELEASING)
			wire_put_command(hold->wire, COMMAND(OP_SEND_KEYS));
		wire_put_command(hold->wire, COMMAND(OP_POLL_KEY));
	}
	wire_fetch(hold->wire, 1);

	hold->heard_key = false;
	hold->polled_at = wire_drains_at(hold->wire);
	hold->deadline = wire_answer_deadline(hold->wire, REPLY_TIME);
	return true;
}

static void settle(struct key_hold *hold)
{
	key_hold_enter(hold, hold->state == KEYS_RELEASING ? KEYS_FREE : KEYS_HELD);
}

/* Unless keys are held, a key may be the poll's answer or may have come just before it. */
int key_hold_receive(struct key_hold *hold, uint8_t byte)
{
	if (!key_filter_take(hold->filter, byte) && byte != NO_KEY && ++hold->noise > NOISE_LIMIT)
		return -EIO;

	if (byte == NO_KEY || byte & MORE_KEYS)
		wire_note_answer(hold->wire, hold->polled_at);

	if (byte & MORE_KEYS) {
		hold->deadline = NEVER;
	} else if (byte == NO_KEY || hold->state == KEYS_DRAINING ||
		   wire_traits(hold->wire)->polled) {
		hold->has_answered = true;
		hold->answers_while_free |= hold->state == KEYS_RELEASING;
		settle(hold);
	} else {
		hold->heard_key = true;
		hold->deadline = wire_answer_deadline(hold->wire, QUIET_TIME);
	}
	return 0;
}

/* One silent poll may be a lost byte. A second, after a handshake, means that it has no polls. */
static int handle_silence(struct key_hold *hold)
{
	if (hold->has_answered || ++hold->silent_polls < SILENT_POLLS)
		return -EIO;

	log_warning("the module does not answer a poll for keys, so a key that is pressed while it "
		    "is asked something may be lost");
	key_hold_enter(hold, KEYS_RELEASING);
	return 0;
}

int key_hold_expire(struct key_hold *hold)
{
	hold->deadline = NEVER;
	if (hold->state == KEYS_RELEASING && (hold->heard_key || !hold->answers_while_free))
		settle(hold);
	else if (!hold->heard_key)
		return handle_silence(hold);
	return 0;
}
