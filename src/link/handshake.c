#include "handshake.h"

#include <string.h>

#include "orbitalfs/base/util.h"
#include "orbitalfs/protocol/setting.h"

#define SETTLE_TIME (30 * MSEC) /* for whatever follows the answer */
#define PATIENT_TIME (1600 * MSEC)
#define LONGEST_WAIT (15 * SECOND) /* for a module that never stops sending */
#define FILLER_TIME (11 * MSEC)
#define FILLER_REST (250 * MSEC)

struct handshake {
	struct wire *wire;
	struct key_filter *filter;
	const struct link_status *status;

	int filler; /* bytes still to send */
	bool has_asked;
	bool reply_owed;
	uint8_t heard[128];
	size_t heard_count;
	usec_t asked_at;
	usec_t answered_at; /* by the last byte that may be an answer; else asked_at */
	usec_t longest_gap;
	usec_t deadline;
};

struct handshake *handshake_create(struct wire *wire, struct key_filter *filter,
				   const struct link_status *status)
{
	return CLONE(struct handshake, .wire = wire, .filter = filter, .status = status);
}

void handshake_begin(struct handshake *handshake, usec_t delay, int filler, bool reply_owed)
{
	handshake->filler = filler;
	handshake->has_asked = false;
	handshake->reply_owed |= reply_owed;
	handshake->heard_count = 0;
	handshake->deadline = wire_drains_at(handshake->wire) + delay;
}

usec_t handshake_deadline(const struct handshake *handshake)
{
	return handshake->deadline;
}

struct span handshake_heard(const struct handshake *handshake)
{
	return (struct span){(const char *)handshake->heard, handshake->heard_count};
}

/* Counts the bytes that are neither `type` nor anything that a keypad is likely to send. */
static int count_odd_bytes(const struct handshake *handshake, uint8_t type)
{
	int count = 0;

	for (size_t i = 0; i < handshake->heard_count; i++) {
		const uint8_t byte = handshake->heard[i];

		count += byte != type && byte != NO_KEY && !reply_is_factory_key(byte) &&
			 !key_filter_is_key(handshake->filter, byte);
	}
	return count;
}

/* A held key, a banner or a type in decimal repeats bytes too, so a first answer must be clean. */
uint8_t handshake_type(const struct handshake *handshake)
{
	const uint8_t expected = handshake->status->identity.type;
	const uint8_t type = reply_find_type(handshake->heard, handshake->heard_count, expected);
	const int odd_limit = reply_is_factory_key(type) ? 1 : TYPE_REQUESTS;

	return expected || count_odd_bytes(handshake, type) < odd_limit ? type : 0;
}

void handshake_ask(struct handshake *handshake, bool patient)
{
	struct wire *wire = handshake->wire;

	if (wire_traits(wire)->polled)
		wire_put_command(wire, setting_command(&handshake->status->profile,
						       SETTING_I2C_REPLIES, true));
	for (int i = 0; i < TYPE_REQUESTS; i++)
		wire_put_command(wire, COMMAND(OP_READ_TYPE));
	wire_flush(wire);

	if (handshake->has_asked)
		handshake->heard_count = 0;
	handshake->has_asked = true;
	handshake->asked_at = handshake->answered_at = wire_drains_at(wire);
	handshake->longest_gap = 0;
	handshake->deadline =
		handshake->asked_at + (patient ? PATIENT_TIME : RETRY_TIME + wire_delay(wire));

	/* Ten keys, or a stale reply, may be ahead of the answer. */
	wire_fetch(wire, wire_traits(wire)->reply_limit + TYPE_REQUESTS);
}

static int count_of(const struct handshake *handshake, uint8_t byte)
{
	int count = 0;

	for (size_t i = 0; i < handshake->heard_count; i++)
		count += handshake->heard[i] == byte;
	return count;
}

/* After a part of the answer it waits for the rest, and after all of it for late answers to earlier
 * requests. */
static void note_answer(struct handshake *handshake, bool is_whole)
{
	const usec_t now = clock_now();
	const usec_t gap = MAX(handshake->longest_gap, now - handshake->answered_at);
	const usec_t settled =
		now + SETTLE_TIME + 4 * wire_byte_time(handshake->wire) + gap * 5 / 4;
	const usec_t given_up = MAX(handshake->deadline, now + RETRY_TIME + 2 * gap);

	handshake->answered_at = now;
	handshake->longest_gap = gap;
	handshake->deadline =
		MIN(is_whole ? settled : given_up, handshake->asked_at + LONGEST_WAIT);
}

/* The newest bytes are kept, since the answer comes after whatever was still on its way. */
void handshake_receive(struct handshake *handshake, uint8_t byte)
{
	const uint8_t expected = handshake->status->identity.type;

	if (handshake->heard_count == sizeof(handshake->heard))
		memmove(handshake->heard, handshake->heard + 1, --handshake->heard_count);
	handshake->heard[handshake->heard_count++] = byte;

	if (!handshake->has_asked || !byte)
		return;

	const uint8_t type = handshake_type(handshake);
	const usec_t quiet_at = MIN(clock_now() + SETTLE_TIME, handshake->asked_at + LONGEST_WAIT);

	if (!expected || byte == expected) {
		if (type ? byte == type : count_of(handshake, byte) < TYPE_REQUESTS)
			note_answer(handshake, type);
	} else if (!key_filter_is_key(handshake->filter, byte)) {
		/* A late reply repeats bytes too, so no verdict is given in the middle of one. */
		handshake->deadline = MAX(handshake->deadline, quiet_at);
	}
}

enum handshake_step handshake_expire(struct handshake *handshake)
{
	struct wire *wire = handshake->wire;

	/* An old delay fades rather than vanishes, since late answers can look like quick ones. */
	if (handshake->has_asked) {
		const bool answered = handshake_type(handshake);

		wire_set_delay(wire,
			       MAX(answered ? handshake->longest_gap : 0, wire_delay(wire) / 2));
		return answered ? HANDSHAKE_ANSWERED : HANDSHAKE_SILENCE;
	}

	/* The wire may be closed for the silence after an EEPROM write. */
	if (!wire_is_open(wire)) {
		handshake->deadline = wire_opens_at(wire);
		return HANDSHAKE_WAITING;
	}
	if (!handshake->filler)
		return HANDSHAKE_CAN_ASK;

	wire_put_data(wire, (const uint8_t *)" ", 1);
	handshake->deadline =
		wire_drains_at(wire) + (--handshake->filler ? FILLER_TIME : FILLER_REST);
	return HANDSHAKE_WAITING;
}

bool handshake_heard_only_keys(const struct handshake *handshake)
{
	const uint8_t type = handshake->status->identity.type;

	for (size_t i = 0; i < handshake->heard_count; i++) {
		const uint8_t byte = handshake->heard[i];

		if (byte != NO_KEY && byte != type && !key_filter_is_key(handshake->filter, byte))
			return false;
	}
	return type;
}

void handshake_pass_on_keys(struct handshake *handshake, uint8_t type)
{
	for (size_t i = 0; i < handshake->heard_count && !handshake->reply_owed; i++)
		if (handshake->heard[i] != type)
			key_filter_take(handshake->filter, handshake->heard[i]);
	if (handshake_type(handshake))
		handshake->reply_owed = false;
}
