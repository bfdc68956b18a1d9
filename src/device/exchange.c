#include "orbitalfs/device/device.h"

#define REPLY_TIME (500 * MSEC)
#define PACKET_TIME (1500 * MSEC) /* a full 1-Wire bus takes a while to search */
#define QUIET_TIME (100 * MSEC)   /* after which no more is coming, even through USB */

/* An I2C read always ends, in a byte or a failure, so only a stalled host could miss this. */
#define FETCH_TIME (10 * SECOND)

/* At most one key comes in this time. Two left in the module could be overtaken by a third. */
#define KEY_TIME (50 * MSEC)

#define PERMANENT_BYTE_TIME (10 * MSEC)
#define PERMANENT_REST (200 * MSEC)

enum {
	UNREAD_LIMIT = 60, /* of the module's 80-byte input buffer */
	NOISE_LIMIT = 16,
	SECOND_LOOKS = 3,
};

usec_t exchange_due(const struct device *device)
{
	return device->exchange.phase == EXCHANGE_IDLE ? query_due(device) : NEVER;
}

static bool pick_query(struct device *device)
{
	struct exchange *exchange = &device->exchange;

	if (!exchange->has_query && query_take(device, &exchange->query)) {
		exchange->query.unfenced |= device->link.mute;
		exchange->has_query = true;
		exchange->sent = 0;
		exchange->noise = 0;
		exchange->second_looks = 0;
	}
	return exchange->has_query;
}

static void enter(struct device *device, enum exchange_phase phase)
{
	struct exchange *exchange = &device->exchange;

	exchange->phase = phase;
	exchange->has_bytes = phase != EXCHANGE_IDLE;
	exchange->heard_key = false;
	timer_cancel(&exchange->deadline);

	/* Bytes that queue up behind others would lose their spacing. */
	if (phase == EXCHANGE_SENDING && exchange->query.permanent)
		line_pause(&device->line, 0);
}

static bool holds_keys(const struct device *device)
{
	return device_has(device, FEATURE_KEYPAD) && !device->exchange.query.unfenced;
}

/* `done` comes last, since it may start the link over. */
static void finish_query(struct device *device, enum exchange_phase next, const struct reply *reply)
{
	struct exchange *exchange = &device->exchange;
	const bool had_query = exchange->has_query;

	exchange->has_query = false;
	enter(device, next);
	if (had_query && exchange->query.done)
		exchange->query.done(device, reply);
}

static void pass_on_early_keys(struct device *device)
{
	const struct reply *reply = &device->exchange.reply;

	for (size_t i = 0; i < reply->early_count; i++)
		keypad_receive(device, reply->early[i]);
}

static void succeed(struct device *device)
{
	pass_on_early_keys(device);
	finish_query(device, holds_keys(device) ? EXCHANGE_DRAINING : EXCHANGE_IDLE,
		     &device->exchange.reply);
}

bool exchange_abort(struct device *device)
{
	const struct exchange *exchange = &device->exchange;
	const bool reply_owed =
		exchange->phase == EXCHANGE_AWAITING && exchange->query.reply_length;

	if (exchange->phase == EXCHANGE_AWAITING && !reply_owed)
		pass_on_early_keys(device);
	finish_query(device, EXCHANGE_IDLE, NULL);
	return reply_owed;
}

static void wait_for_answer(struct device *device, usec_t patience)
{
	device->exchange.has_bytes = false;
	timer_set(&device->exchange.deadline,
		  line_drains_at(&device->line) +
			  (device_is_on_i2c(device) ? FETCH_TIME : patience));
}

static void fetch(struct device *device, size_t count)
{
	line_flush(device);
	device->transport->ops->fetch(device->transport, count);
}

static void poll_key(struct device *device)
{
	struct exchange *exchange = &device->exchange;

	if (exchange->phase == EXCHANGE_RELEASING && clock_now() > exchange->polled_at + KEY_TIME &&
	    exchange->second_looks++ < SECOND_LOOKS)
		exchange->phase = EXCHANGE_DRAINING;

	const enum exchange_phase phase = exchange->phase;
	if (phase == EXCHANGE_RELEASING)
		exchange->second_looks = SECOND_LOOKS;

	if (device_is_on_i2c(device)) {
		fetch(device, 1);
	} else {
		if (phase != EXCHANGE_DRAINING)
			line_put_order(device, phase == EXCHANGE_HOLDING ? ORDER_HOLD_KEYS
									 : ORDER_SEND_KEYS);
		line_put_order(device, ORDER_POLL_KEY);
	}
	exchange->polled_at = line_drains_at(&device->line);
	wait_for_answer(device, REPLY_TIME);
}

/* A reply that fills I2C's buffer leaves no room for the fence. The empty buffer's 0 stands in. */
static bool fence_fits(const struct device *device)
{
	return !device_is_on_i2c(device) || device->exchange.query.reply_length < I2C_REPLY_LIMIT;
}

/* The head of a permanent write goes in one piece, so that a crash can cut only its data short. */
static void send_command(struct device *device)
{
	struct exchange *exchange = &device->exchange;
	const struct query *query = &exchange->query;
	const size_t count =
		exchange->sent ? 1 : query->command.length - query->command.data_length;

	line_put(device, query->command.bytes + exchange->sent, count);
	exchange->sent += count;

	const bool last = exchange->sent == query->command.length;
	if (query->permanent)
		line_pause(&device->line,
			   (usec_t)count * PERMANENT_BYTE_TIME + (last ? PERMANENT_REST : 0));
	else if (query->unfenced)
		line_pause(&device->line, 0);

	if (last) {
		reply_start(&exchange->reply, query->reply_length,
			    fence_fits(device) ? device->identification.heard.type : 0);
		enter(device, EXCHANGE_AWAITING);
	}
}

static bool may_be_over(const struct exchange *exchange)
{
	const struct query *query = &exchange->query;

	return exchange->phase == EXCHANGE_AWAITING && reply_may_be_over(&exchange->reply) &&
	       (query->may_be_short || query->reply_length == REPLY_PACKETS);
}

static usec_t reply_patience(const struct exchange *exchange)
{
	if (may_be_over(exchange))
		return QUIET_TIME;
	return exchange->query.reply_length == REPLY_PACKETS ? PACKET_TIME : REPLY_TIME;
}

static void send_fence(struct device *device)
{
	struct exchange *exchange = &device->exchange;

	if (fence_fits(device))
		line_put_order(device, ORDER_READ_TYPE);
	if (device_is_on_i2c(device))
		fetch(device, (size_t)exchange->query.reply_length + 1);

	exchange->fence_position = device->line.bytes_sent;
	wait_for_answer(device, reply_patience(exchange));
}

static void begin(struct device *device)
{
	if (device->exchange.query.keys_only)
		finish_query(device, EXCHANGE_DRAINING, NULL);
	else
		enter(device, holds_keys(device) ? EXCHANGE_HOLDING : EXCHANGE_SENDING);
}

bool exchange_send(struct device *device)
{
	const struct exchange *exchange = &device->exchange;

	if (exchange->phase == EXCHANGE_IDLE ? !pick_query(device) : !exchange->has_bytes)
		return false;

	if (exchange->phase == EXCHANGE_IDLE)
		begin(device);
	else if (exchange->phase == EXCHANGE_SENDING)
		send_command(device);
	else if (exchange->phase != EXCHANGE_AWAITING)
		poll_key(device);
	else if (exchange->query.unfenced)
		succeed(device);
	else
		send_fence(device);
	return true;
}

static void handle_no_more_keys(struct device *device)
{
	struct exchange *exchange = &device->exchange;
	const bool draining = exchange->phase == EXCHANGE_DRAINING;

	exchange->answers_any_poll |= exchange->phase == EXCHANGE_RELEASING;
	if (exchange->phase == EXCHANGE_HOLDING ||
	    (draining && pick_query(device) && holds_keys(device) && !exchange->query.keys_only))
		enter(device, EXCHANGE_SENDING);
	else if (draining && !device_is_on_i2c(device))
		enter(device, EXCHANGE_RELEASING);
	else
		enter(device, EXCHANGE_IDLE);
}

/* Unless the keys were held, a key may be the poll's answer or may have come just before it. */
static void receive_polled(struct device *device, uint8_t byte)
{
	struct exchange *exchange = &device->exchange;
	const bool is_answer = exchange->phase == EXCHANGE_DRAINING || device_is_on_i2c(device);

	if (!keypad_receive(device, byte) && byte != NO_KEY && ++exchange->noise > NOISE_LIMIT) {
		link_resync(device);
	} else if (byte & MORE_KEYS) {
		enter(device, exchange->phase);
	} else if (byte == NO_KEY || is_answer) {
		handle_no_more_keys(device);
	} else {
		exchange->heard_key = true;
		wait_for_answer(device, QUIET_TIME);
	}
}

static void receive_reply(struct device *device, uint8_t byte)
{
	struct exchange *exchange = &device->exchange;
	const enum reply_verdict verdict = reply_feed(&exchange->reply, byte);

	if (verdict == REPLY_BROKEN || (verdict == REPLY_WHOLE && exchange->has_bytes))
		link_resync(device);
	else if (verdict == REPLY_WHOLE)
		succeed(device);
	else if (device_is_on_i2c(device) && !exchange->query.reply_length)
		fetch(device, 1); /* that was a key, or nothing yet */
	else if (!exchange->has_bytes)
		wait_for_answer(device, reply_patience(exchange));
}

static bool expects_reply(const struct exchange *exchange)
{
	return exchange->phase == EXCHANGE_AWAITING && !exchange->query.unfenced;
}

void exchange_receive(struct device *device, uint8_t byte)
{
	struct exchange *exchange = &device->exchange;
	const bool is_data = expects_reply(exchange) && exchange->query.reply_length;
	const bool polling = exchange->phase != EXCHANGE_IDLE && !exchange->has_bytes;

	if (byte >= FLOW_STOP && device_has(device, FEATURE_FLOW_CONTROL) && !is_data) {
		line_set_stopped(&device->line, byte == FLOW_STOP);
	} else if (expects_reply(exchange)) {
		receive_reply(device, byte);
	} else if (device->link.state == LINK_IDENTIFYING &&
		   byte == device->identification.heard.type) {
		return; /* a late answer to an earlier probe */
	} else if (polling) {
		receive_polled(device, byte);
	} else if (keypad_receive(device, byte)) {
		query_defer_for_key(device);
	}
}

static void handle_deadline(void *data)
{
	struct device *device = data;
	struct exchange *exchange = &device->exchange;

	if (may_be_over(exchange)) {
		reply_end_short(&exchange->reply);
		succeed(device);
	} else if (exchange->phase == EXCHANGE_RELEASING &&
		   (exchange->heard_key || !exchange->answers_any_poll)) {
		enter(device, EXCHANGE_IDLE);
	} else if (exchange->heard_key) {
		enter(device, exchange->phase);
	} else {
		link_resync(device);
	}
	scheduler_run(device);
}

bool exchange_is_crowded(const struct device *device)
{
	const struct exchange *exchange = &device->exchange;

	return exchange->phase == EXCHANGE_AWAITING &&
	       exchange->query.reply_length == REPLY_PACKETS &&
	       device->line.bytes_sent - exchange->fence_position >= UNREAD_LIMIT;
}

void exchange_init(struct device *device)
{
	timer_init(&device->exchange.deadline, device->loop, handle_deadline, device);
}
