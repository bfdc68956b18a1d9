#include "exchange.h"

#include <errno.h>

#include "orbitalfs/base/util.h"

#define PACKET_TIME (1500 * MSEC) /* a full 1-Wire bus takes a while to search */
#define EEPROM_BYTE_TIME (10 * MSEC)
#define EEPROM_REST (200 * MSEC)

enum { UNREAD_LIMIT = 60 }; /* of the module's 80-byte input buffer */

struct exchange {
	struct wire *wire;
	struct key_hold *hold;
	struct key_filter *filter;
	const struct link_status *status;

	enum { IDLE, PREPARING, SENDING, FENCING, AWAITING } phase;
	struct query query;
	size_t sent; /* of the query's command */
	struct reply reply;
	bool fence_fits;
	usec_t fenced_at;
	uint64_t sent_before; /* the count of bytes sent, up to and with the fence */
	usec_t deadline;
};

struct exchange *exchange_create(struct wire *wire, struct key_hold *hold,
				 struct key_filter *filter, const struct link_status *status)
{
	return CLONE(struct exchange, .wire = wire, .hold = hold, .filter = filter,
		     .status = status);
}

bool exchange_is_free(const struct exchange *exchange)
{
	return exchange->phase == IDLE && !key_hold_is_busy(exchange->hold);
}

/* A reply that fills the module's buffer leaves no room for the fence. Its empty 0 stands in. */
void exchange_begin(struct exchange *exchange, const struct query *query, uint8_t fence)
{
	const size_t limit = wire_traits(exchange->wire)->reply_limit;

	exchange->phase = PREPARING;
	exchange->query = *query;
	exchange->query.unfenced |= exchange->status->mute;
	exchange->sent = 0;
	exchange->fence_fits = !limit || query->reply_length < (int)limit;
	reply_start(&exchange->reply, query->reply_length, exchange->fence_fits ? fence : 0);
}

/* `done` comes last, since it may start the link over. */
static void finish(struct exchange *exchange, const struct reply *reply)
{
	exchange->phase = IDLE;
	exchange->query.done(exchange->query.data, reply);
}

static void pass_on_early_keys(struct exchange *exchange)
{
	for (size_t i = 0; i < exchange->reply.early_count; i++)
		key_filter_take(exchange->filter, exchange->reply.early[i]);
}

static void succeed(struct exchange *exchange)
{
	pass_on_early_keys(exchange);
	if (key_hold_state(exchange->hold) == KEYS_HELD)
		key_hold_enter(exchange->hold, KEYS_DRAINING);
	finish(exchange, &exchange->reply);
}

bool exchange_abort(struct exchange *exchange)
{
	const bool was_sent = exchange->phase >= FENCING;
	const bool reply_owed = was_sent && exchange->query.reply_length;

	if (was_sent && !reply_owed)
		pass_on_early_keys(exchange);
	key_hold_enter(exchange->hold, KEYS_FREE);
	if (exchange->phase != IDLE)
		finish(exchange, NULL);
	return reply_owed;
}

/* Takes the keys one step towards how the query, or the lack of one, needs them. */
static bool prepare_keys(struct exchange *exchange)
{
	const bool must_hold = exchange->phase == PREPARING && !exchange->query.unfenced &&
			       profile_has(&exchange->status->profile, FEATURE_KEYPAD) &&
			       key_hold_is_possible(exchange->hold);

	if (must_hold == (key_hold_state(exchange->hold) == KEYS_HELD))
		return false;

	key_hold_enter(exchange->hold, must_hold ? KEYS_HOLDING : KEYS_RELEASING);
	return true;
}

/* The head of an EEPROM write goes in one piece, so that a crash can cut only its data short. */
static void send_command(struct exchange *exchange)
{
	const struct query *query = &exchange->query;
	const size_t count =
		exchange->sent ? 1 : query->command.length - query->command.data_length;

	if (exchange->sent)
		wire_put_data(exchange->wire, query->command.bytes + exchange->sent, count);
	else
		wire_put(exchange->wire, query->command.bytes, count);
	exchange->sent += count;

	const bool last = exchange->sent == query->command.length;
	if (query->writes_eeprom)
		wire_pause(exchange->wire,
			   (usec_t)count * EEPROM_BYTE_TIME + (last ? EEPROM_REST : 0));
	else if (query->unfenced)
		wire_pause(exchange->wire, 0);
	if (last)
		exchange->phase = FENCING;
}

static bool may_be_over(const struct exchange *exchange)
{
	return reply_may_be_over(&exchange->reply) &&
	       (exchange->query.may_be_short || exchange->query.reply_length == REPLY_PACKETS);
}

static void await_reply(struct exchange *exchange)
{
	const usec_t patience =
		exchange->query.reply_length == REPLY_PACKETS ? PACKET_TIME : REPLY_TIME;

	exchange->phase = AWAITING;
	exchange->deadline =
		wire_answer_deadline(exchange->wire, may_be_over(exchange) ? QUIET_TIME : patience);
}

static void send_fence(struct exchange *exchange)
{
	if (exchange->fence_fits)
		wire_put_command(exchange->wire, COMMAND(OP_READ_TYPE));
	wire_fetch(exchange->wire, (size_t)exchange->query.reply_length + 1);

	exchange->fenced_at = wire_drains_at(exchange->wire);
	exchange->sent_before = exchange->status->bytes_sent;
	await_reply(exchange);
}

bool exchange_send(struct exchange *exchange)
{
	if (key_hold_is_busy(exchange->hold))
		return key_hold_send(exchange->hold);

	switch (exchange->phase) {
	case IDLE:
		return prepare_keys(exchange);
	case PREPARING:
		if (prepare_keys(exchange))
			break;
		/* Bytes that queue up behind others would lose their spacing. */
		if (exchange->query.writes_eeprom)
			wire_pause(exchange->wire, 0);
		exchange->phase = SENDING;
		break;
	case SENDING:
		send_command(exchange);
		break;
	case FENCING:
		if (exchange->query.unfenced)
			succeed(exchange);
		else
			send_fence(exchange);
		break;
	case AWAITING:
		return false;
	}
	return true;
}

static int receive_reply(struct exchange *exchange, uint8_t byte)
{
	const size_t length = exchange->reply.length;
	const enum reply_verdict verdict = reply_feed(&exchange->reply, byte);

	if (verdict == REPLY_BROKEN || (verdict == REPLY_WHOLE && exchange->phase == FENCING))
		return -EIO;

	if (verdict == REPLY_WHOLE) {
		if (exchange->query.reply_length != REPLY_PACKETS)
			wire_note_answer(exchange->wire, exchange->fenced_at);
		succeed(exchange);
	} else if (wire_traits(exchange->wire)->polled && !exchange->query.reply_length) {
		wire_fetch(exchange->wire, 1); /* that was a key, or nothing yet */
	} else if (exchange->phase == AWAITING && exchange->reply.length > length) {
		/* Only the reply renews the wait: keys must not keep a dead query alive. */
		await_reply(exchange);
	}
	return 0;
}

bool exchange_expects_reply(const struct exchange *exchange)
{
	return exchange->phase >= FENCING && !exchange->query.unfenced;
}

int exchange_receive(struct exchange *exchange, uint8_t byte)
{
	const bool may_be_data = exchange_expects_reply(exchange) &&
				 (exchange->query.reply_length || byte == exchange->reply.fence);

	if (byte >= FLOW_STOP && !may_be_data &&
	    profile_has(&exchange->status->profile, FEATURE_FLOW_CONTROL))
		wire_set_stopped(exchange->wire, byte == FLOW_STOP);
	else if (exchange_expects_reply(exchange))
		return receive_reply(exchange, byte);
	else if (key_hold_deadline(exchange->hold) != NEVER)
		return key_hold_receive(exchange->hold, byte);
	else
		key_filter_take_unasked(exchange->filter, byte);
	return 0;
}

usec_t exchange_deadline(const struct exchange *exchange)
{
	return exchange->phase == AWAITING ? exchange->deadline : key_hold_deadline(exchange->hold);
}

int exchange_expire(struct exchange *exchange)
{
	if (exchange->phase != AWAITING)
		return key_hold_expire(exchange->hold);
	if (!may_be_over(exchange))
		return -EIO;

	reply_end_short(&exchange->reply);
	succeed(exchange);
	return 0;
}

bool exchange_is_crowded(const struct exchange *exchange)
{
	return exchange->phase == AWAITING && exchange->query.reply_length == REPLY_PACKETS &&
	       exchange->status->bytes_sent - exchange->sent_before >= UNREAD_LIMIT;
}
