#include "orbitalfs/device/device.h"

#define KEY_TIME (50 * MSEC) /* in which at most one key comes */

enum {
	NOISE_LIMIT = 16,
	SECOND_LOOKS = 3,
};

/* After a stall the module may hold two keys, and a third could overtake them once it lets go. */
static void look_again_if_late(struct exchange *exchange)
{
	struct key_poll *poll = &exchange->poll;

	if (clock_now() > poll->sent_at + KEY_TIME && poll->second_looks++ < SECOND_LOOKS)
		exchange->phase = EXCHANGE_DRAINING;
	else
		poll->second_looks = SECOND_LOOKS;
}

void key_poll_send(struct device *device)
{
	struct exchange *exchange = &device->exchange;

	if (exchange->phase == EXCHANGE_RELEASING)
		look_again_if_late(exchange);

	if (device_is_on_i2c(device)) {
		line_fetch(device, 1);
	} else {
		if (exchange->phase == EXCHANGE_HOLDING)
			line_put_order(device, ORDER_HOLD_KEYS);
		if (exchange->phase == EXCHANGE_RELEASING)
			line_put_order(device, ORDER_SEND_KEYS);
		line_put_order(device, ORDER_POLL_KEY);
	}
	exchange->poll.sent_at = line_drains_at(&device->line);
	exchange_wait(device, REPLY_TIME);
}

/* Unless the keys were held, a key may be the poll's answer or may have come just before it. */
void key_poll_receive(struct device *device, uint8_t byte)
{
	struct key_poll *poll = &device->exchange.poll;
	const enum exchange_phase phase = device->exchange.phase;

	if (!keypad_receive(device, byte) && byte != NO_KEY && ++poll->noise > NOISE_LIMIT) {
		link_resync(device);
	} else if (byte & MORE_KEYS) {
		exchange_enter(device, phase);
	} else if (byte == NO_KEY || phase == EXCHANGE_DRAINING || device_is_on_i2c(device)) {
		poll->answers_any_poll |= phase == EXCHANGE_RELEASING;
		exchange_end_poll(device);
	} else {
		poll->heard_key = true;
		exchange_wait(device, QUIET_TIME);
	}
}

void key_poll_expire(struct device *device)
{
	const struct key_poll *poll = &device->exchange.poll;
	const enum exchange_phase phase = device->exchange.phase;

	if (phase == EXCHANGE_RELEASING && (poll->heard_key || !poll->answers_any_poll))
		exchange_end_poll(device);
	else if (poll->heard_key)
		exchange_enter(device, phase);
	else
		link_resync(device);
}
