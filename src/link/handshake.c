#include "handshake.h"

#include <string.h>

#include "orbitalfs/base/util.h"
#include "orbitalfs/protocol/setting.h"

#define SETTLE_TIME (30 * MSEC) /* for whatever follows the answer */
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
	handshake->reply_owed = reply_owed;
	handshake->heard_count = 0;
	handshake->deadline = wire_drains_at(handshake->wire) + delay;
}

usec_t handshake_deadline(const struct handshake *handshake)
{
	return handshake->deadline;
}

uint8_t handshake_type(const struct handshake *handshake)
{
	return reply_find_type(handshake->heard, handshake->heard_count,
			       handshake->status->identity.type);
}

void handshake_ask(struct handshake *handshake)
{
	struct wire *wire = handshake->wire;

	if (wire_traits(wire)->polled)
		wire_put_command(wire, setting_command(&handshake->status->profile,
						       SETTING_I2C_REPLIES, true));
	for (int i = 0; i < TYPE_REQUESTS; i++)
		wire_put_command(wire, command_order(ORDER_READ_TYPE));
	wire_flush(wire);

	if (handshake->has_asked)
		handshake->heard_count = 0;
	handshake->has_asked = true;
	handshake->deadline = wire_drains_at(wire) + RETRY_TIME;

	/* Ten keys, or a stale reply, may be ahead of the answer. */
	wire_fetch(wire, wire_traits(wire)->reply_limit + TYPE_REQUESTS);
}

/* The newest bytes are kept, since the answer comes after whatever was still on its way. */
void handshake_receive(struct handshake *handshake, uint8_t byte)
{
	const uint8_t expected = handshake->status->identity.type;

	if (handshake->heard_count == sizeof(handshake->heard))
		memmove(handshake->heard, handshake->heard + 1, --handshake->heard_count);
	handshake->heard[handshake->heard_count++] = byte;

	if (handshake->has_asked && byte && byte == handshake_type(handshake) &&
	    (byte == expected || !expected))
		handshake->deadline =
			clock_now() + SETTLE_TIME + 4 * wire_byte_time(handshake->wire);
}

enum handshake_step handshake_expire(struct handshake *handshake)
{
	struct wire *wire = handshake->wire;

	if (handshake->has_asked)
		return handshake_type(handshake) ? HANDSHAKE_ANSWERED : HANDSHAKE_SILENCE;

	/* The wire may be closed for the silence after an EEPROM write. */
	if (!wire_is_open(wire)) {
		handshake->deadline = wire_opens_at(wire);
		return HANDSHAKE_WAITING;
	}
	if (!handshake->filler)
		return HANDSHAKE_CAN_ASK;

	wire_put(wire, (const uint8_t *)" ", 1);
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
}
