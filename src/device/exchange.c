#include "orbitalfs/device/device.h"

#define PACKET_TIME (1500 * MSEC) /* a full 1-Wire bus takes a while to search */

/* An I2C read always ends, in a byte or a failure, so only a stalled host could miss this. */
#define FETCH_TIME (10 * SECOND)

#define PERMANENT_BYTE_TIME (10 * MSEC)
#define PERMANENT_REST (200 * MSEC)

enum {
	UNREAD_LIMIT = 60, /* of the module's 80-byte input buffer */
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
		exchange->poll.noise = 0;
		exchange->poll.second_looks = 0;
	}
	return exchange->has_query;
}

void exchange_enter(struct device *device, enum exchange_phase phase)
{
	struct exchange *exchange = &device->exchange;

	exchange->phase = phase;
	exchange->has_bytes = phase != EXCHANGE_IDLE;
	exchange->poll.heard_key = false;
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
	exchange_enter(device, next);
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

void exchange_wait(struct device *device, usec_t patience)
{
	device->exchange.has_bytes = false;
	timer_set(&device->exchange.deadline,
		  line_drains_at(&device->line) +
			  (device_is_on_i2c(device) ? FETCH_TIME : patience));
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
		exchange_enter(device, EXCHANGE_AWAITING);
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
		line_fetch(device, (size_t)exchange->query.reply_length + 1);

	exchange->fence_position = device->line.bytes_sent;
	exchange_wait(device, reply_patience(exchange));
}

void exchange_end_poll(struct device *device)
{
	const struct exchange *exchange = &device->exchange;
	const bool draining = exchange->phase == EXCHANGE_DRAINING;

	if (exchange->phase == EXCHANGE_HOLDING ||
	    (draining && pick_query(device) && holds_keys(device) && !exchange->query.keys_only))
		exchange_enter(device, EXCHANGE_SENDING);
	else if (draining && !device_is_on_i2c(device))
		exchange_enter(device, EXCHANGE_RELEASING);
	else
		exchange_enter(device, EXCHANGE_IDLE);
}

static void begin(struct device *device)
{
	if (device->exchange.query.keys_only)
		finish_query(device, EXCHANGE_DRAINING, NULL);
	else
		exchange_enter(device, holds_keys(device) ? EXCHANGE_HOLDING : EXCHANGE_SENDING);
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
		key_poll_send(device);
	else if (exchange->query.unfenced)
		succeed(device);
	else
		send_fence(device);
	return true;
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
		line_fetch(device, 1); /* that was a key, or nothing yet */
	else if (!exchange->has_bytes)
		exchange_wait(device, reply_patience(exchange));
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
		key_poll_receive(device, byte);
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
	} else if (exchange->phase == EXCHANGE_AWAITING) {
		link_resync(device);
	} else {
		key_poll_expire(device);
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
