#include <string.h>

#include "orbitalfs/device/device.h"

#define SETTLE_TIME (30 * MSEC) /* for whatever follows the probe's answer */
#define FILLER_TIME (11 * MSEC)
#define FILLER_REST (250 * MSEC)

static void wait_after_sending(struct device *device, usec_t delay)
{
	line_flush(device);
	timer_set(&device->handshake.timer, line_drains_at(&device->line) + delay);
}

static void probe(struct device *device)
{
	struct transport *transport = device->transport;
	const unsigned tuning = tuning_choose(&device->tunings, device->link.failures);
	const bool on_i2c = device_is_on_i2c(device);

	if (tuning != transport->tuning)
		transport->ops->tune(transport, tuning);
	if (on_i2c && identify_mute_module(device)) {
		link_ready(device, true);
		return;
	}

	if (on_i2c)
		line_put_command(device,
				 setting_command(&device->profile, SETTING_I2C_REPLIES, true));
	for (int i = 0; i < PROBE_REPEATS; i++)
		line_put_order(device, ORDER_READ_TYPE);
	device->handshake.probing = true;
	wait_after_sending(device, RETRY_TIME);

	/* Ten keys, or a stale reply, may be ahead of the answer. */
	if (on_i2c)
		line_fetch(device, I2C_REPLY_LIMIT + PROBE_REPEATS);
}

static void fill(struct device *device)
{
	line_put(device, (const uint8_t *)" ", 1);
	wait_after_sending(device, --device->handshake.filler ? FILLER_TIME : FILLER_REST);
}

static uint8_t heard_type(const struct device *device)
{
	return reply_find_type(device->handshake.heard, device->handshake.heard_count,
			       device->identification.known.type);
}

static void pass_on_keys(struct device *device, uint8_t type)
{
	const struct handshake *handshake = &device->handshake;

	for (size_t i = 0; i < handshake->heard_count && !handshake->reply_owed; i++)
		if (handshake->heard[i] != type)
			keypad_receive(device, handshake->heard[i]);
}

/* Junk among them, or a rate that may be wrong, casts doubt on all. */
static bool heard_only_keys(const struct device *device)
{
	const struct handshake *handshake = &device->handshake;
	const uint8_t type = device->identification.known.type;

	for (size_t i = 0; i < handshake->heard_count; i++) {
		const uint8_t byte = handshake->heard[i];

		if (byte != NO_KEY && byte != type && !keypad_is_code(device, byte))
			return false;
	}
	return type && device->transport->tuning == device->tunings.values[0];
}

static void handle_silence(struct device *device)
{
	if (heard_only_keys(device))
		pass_on_keys(device, device->identification.known.type);
	device->handshake.heard_count = 0;

	if (identify_mute_module(device)) {
		link_ready(device, true);
		return;
	}
	link_count_silence(device);
	probe(device);
}

static void handle_answer(struct device *device, uint8_t type)
{
	struct problem problem;
	const int error = identify_begin(device, type, &problem);

	if (error) {
		link_go_offline(device, error, &problem);
		device->handshake.probing = false;
		device->handshake.heard_count = 0;
		timer_set_after(&device->handshake.timer, RETRY_TIME);
		return;
	}

	pass_on_keys(device, type);
	device->handshake.reply_owed = false;
	link_identify(device);
}

static void handle_timer(void *data)
{
	struct device *device = data;

	/* The silence after a permanent write is kept here too. */
	if (!device->handshake.probing && !line_is_open(device))
		timer_set(&device->handshake.timer, line_opens_at(&device->line));
	else if (device->handshake.filler)
		fill(device);
	else if (!device->handshake.probing)
		probe(device);
	else if (heard_type(device))
		handle_answer(device, heard_type(device));
	else
		handle_silence(device);
	scheduler_run(device);
}

void handshake_init(struct device *device)
{
	timer_init(&device->handshake.timer, device->loop, handle_timer, device);
}

void handshake_begin(struct device *device)
{
	struct handshake *handshake = &device->handshake;

	handshake->probing = false;
	handshake->filler = permanent_unfinished(device);
	handshake->heard_count = 0;
	timer_set(&handshake->timer, line_drains_at(&device->line));
}

/* The newest bytes are kept, since the answer comes after whatever was still on its way. */
void handshake_hear(struct device *device, uint8_t byte)
{
	struct handshake *handshake = &device->handshake;
	const uint8_t expected = device->identification.known.type;

	if (handshake->heard_count == sizeof(handshake->heard))
		memmove(handshake->heard, handshake->heard + 1, --handshake->heard_count);
	handshake->heard[handshake->heard_count++] = byte;

	if (handshake->probing && byte && byte == heard_type(device) &&
	    (byte == expected || !expected))
		timer_set_after(&handshake->timer, SETTLE_TIME + 4 * line_byte_time(device));
}
