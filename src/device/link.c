#include <errno.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/device/device.h"

#define RETRY_TIME (500 * MSEC)
#define SETTLE_TIME (30 * MSEC) /* for whatever follows the probe's answer */
#define FILLER_TIME (11 * MSEC)
#define FILLER_REST (250 * MSEC)
#define KEY_POLL_TIME (100 * MSEC)
#define PRESENCE_POLL_TIME SECOND

enum {
	ATTEMPTS = 3
};

static void go_offline(struct device *device, int error, const struct problem *problem)
{
	struct link *link = &device->link;
	const bool is_news = link->online || (error == -EMEDIUMTYPE && link->error != error &&
					      link->error != -EAGAIN);

	link->error = error;
	link->problem = *problem;
	if (!is_news)
		return;

	log_warning("offline: %s", problem->text);
	link->online = false;
	passthrough_drop(&device->passthrough);
	transactions_drop(&device->transactions);
	sync_restart(device);
	device_changed(device);
}

static void wait_to_retry(struct device *device, enum link_state state)
{
	device->link.state = state;
	device->link.failures++;
	device->link.heard_count = 0;
	timer_set_after(&device->link.timer, RETRY_TIME);
}

static void handle_silence(struct device *device)
{
	const struct link *link = &device->link;
	const unsigned tuning = device->tunings.values[0];
	const int attempts = device->options.baud == BAUD_AUTO && link->online
				     ? ATTEMPTS
				     : tuning_attempts(&device->tunings);
	struct problem problem;

	if (link->failures < attempts)
		return;

	if (device_is_on_i2c(device))
		problem_describe(&problem,
				 "the module on %s does not say what it is, and old ones cannot; "
				 "name it with -o model=NAME,firmware=old",
				 device->options.name);
	else if (device->options.baud == BAUD_AUTO)
		problem_describe(&problem, "no answer on %s at any rate; check power and cable",
				 device->options.name);
	else
		problem_describe(&problem,
				 "no answer on %s at %u baud; check power and cable, "
				 "or try -o baud=auto",
				 device->options.name, tuning);
	go_offline(device, -ETIMEDOUT, &problem);
}

static void probe(struct device *device)
{
	struct transport *transport = device->transport;
	struct link *link = &device->link;
	const unsigned tuning = tuning_choose(&device->tunings, link->failures);

	if (tuning != transport->tuning)
		transport->ops->tune(transport, tuning);

	link->state = LINK_PROBING;
	if (device_is_on_i2c(device) && identify_mute_module(device)) {
		link_ready(device, true);
		return;
	}

	if (device_is_on_i2c(device))
		line_put_command(device, setting_command(&device->profile, SETTING_I2C_REPLIES, 1));
	for (int i = 0; i < PROBE_REPEATS; i++)
		line_put_order(device, ORDER_READ_TYPE);
	line_flush(device);

	/* Ten keys, or a stale reply, may be ahead of the answer. */
	if (device_is_on_i2c(device))
		transport->ops->fetch(transport, I2C_REPLY_LIMIT + PROBE_REPEATS);
	timer_set(&link->timer, line_drains_at(&device->line) + RETRY_TIME);
}

static void fill(struct device *device)
{
	struct link *link = &device->link;

	if (!link->filler) {
		probe(device);
		return;
	}

	line_put(device, (const uint8_t *)" ", 1);
	line_flush(device);
	link->filler--;
	timer_set(&link->timer,
		  line_drains_at(&device->line) + (link->filler ? FILLER_TIME : FILLER_REST));
}

void link_resync(struct device *device)
{
	struct link *link = &device->link;

	link->resyncs += link->state == LINK_READY;
	if (link->state == LINK_IDENTIFYING) {
		link->failures++;
		handle_silence(device);
	}

	link->state = LINK_FILLING;
	link->reply_owed |= exchange_abort(device);
	link->filler = permanent_unfinished(device);
	link->heard_count = 0;
	timer_set(&link->timer, MAX(device->line.opens_at, device->line.busy_until));
}

void link_connect(struct device *device)
{
	struct transport *transport = device->transport;
	struct link *link = &device->link;
	struct problem problem;

	transport->tuning = tuning_choose(&device->tunings, link->failures);

	const int error = transport->ops->open(transport, &problem);
	if (!error) {
		if (!device_is_on_i2c(device))
			link->failures = 0;
		link->reply_owed = false;
		line_reset(&device->line);
		link_resync(device);
		return;
	}

	/* The port may be held by a daemon that is just leaving, or the module be at its other
	 * address. */
	wait_to_retry(device, LINK_CLOSED);
	if (error == -EBUSY ? link->failures > ATTEMPTS
			    : !device_is_on_i2c(device) || device->tunings.count == 1 ||
				      link->failures >= ATTEMPTS)
		go_offline(device, error, &problem);
}

static void pass_on_keys(struct device *device, uint8_t type)
{
	struct link *link = &device->link;

	for (size_t i = 0; i < link->heard_count && !link->reply_owed; i++)
		if (link->heard[i] != type)
			keypad_receive(device, link->heard[i]);
	link->heard_count = 0;
}

static void judge_probe(struct device *device)
{
	struct link *link = &device->link;
	const uint8_t expected = device->identification.known.type;
	const uint8_t type = reply_find_type(link->heard, link->heard_count, expected);
	struct problem problem;

	if (!type) {
		if (link->online && device->tunings.count == 1)
			pass_on_keys(device, expected);
		link->heard_count = 0;
		link->failures++;
		if (identify_mute_module(device)) {
			link_ready(device, true);
			return;
		}
		handle_silence(device);
		probe(device);
	} else if (identify_begin(device, type, &problem)) {
		go_offline(device, -EMEDIUMTYPE, &problem);
		wait_to_retry(device, LINK_FILLING);
	} else {
		pass_on_keys(device, type);
		link->reply_owed = false;
		link->mute = false;
		link->state = LINK_IDENTIFYING;
	}
}

void link_ready(struct device *device, bool mute)
{
	struct link *link = &device->link;
	const bool returned = !link->online;

	if (returned && link->error != -EAGAIN) {
		log_info("online: %s on %s", device->profile.model->name, device->options.name);
		link->reconnects++;
	}

	link->state = LINK_READY;
	link->online = true;
	link->mute = mute;
	link->failures = 0;
	link->error = device_load(device);
	link->refresh_at = device->options.refresh ? clock_now() + device->options.refresh : NEVER;
	if (link->error) {
		problem_describe(&link->problem, "out of memory");
		link->state = LINK_FILLING;
		return;
	}

	if (returned || mute)
		lock_assume(device, !mute);
	if (returned) {
		glass_init(&device->display.glass, &device->display.geometry);
		fans_forget(&device->fans);
		probes_forget(&device->probes);
	}
	tuning_found(device);
	permanent_connected(device, returned);
	device_doubt(device);
	sync_restart(device);
	device_changed(device);
}

static void handle_timer(void *data)
{
	struct device *device = data;

	if (device->link.state == LINK_CLOSED)
		link_connect(device);
	else if (device->link.state == LINK_FILLING)
		fill(device);
	else if (device->link.state == LINK_PROBING)
		judge_probe(device);
	scheduler_run(device);
}

/* The newest bytes are kept, since the answer comes after whatever was still on its way. */
static void hear(struct device *device, uint8_t byte)
{
	struct link *link = &device->link;
	const uint8_t expected = device->identification.known.type;
	const bool crowded = link->heard_count == sizeof(link->heard);

	if (crowded)
		memmove(link->heard, link->heard + 1, --link->heard_count);
	link->heard[link->heard_count++] = byte;

	if (link->state != LINK_PROBING)
		return;

	const uint8_t type = reply_find_type(link->heard, link->heard_count, expected);
	if (byte == type && (type == expected || !expected))
		timer_set_after(&link->timer, SETTLE_TIME + 4 * line_byte_time(device));
}

static void handle_received(void *data, const uint8_t *bytes, size_t count)
{
	struct device *device = data;

	for (size_t i = 0; i < count; i++) {
		if (device->link.state >= LINK_IDENTIFYING)
			exchange_receive(device, bytes[i]);
		else
			hear(device, bytes[i]);
	}
	scheduler_run(device);
}

static void handle_slipped(void *data)
{
	struct device *device = data;

	if (device->link.state >= LINK_IDENTIFYING)
		link_resync(device);
}

static void handle_failed(void *data, int error)
{
	struct device *device = data;
	struct problem problem;

	device->transport->ops->close(device->transport);
	wait_to_retry(device, LINK_CLOSED);
	exchange_abort(device);
	line_reset(&device->line);

	problem_describe(&problem, "%s has gone (%s); check power and cable", device->options.name,
			 strerror(-error));
	go_offline(device, -ENOENT, &problem);
}

void link_init(struct device *device)
{
	device->link.error = -EAGAIN;
	timer_init(&device->link.timer, device->loop, handle_timer, device);
	device->transport->listener = (struct transport_listener){
		.received = handle_received,
		.slipped = handle_slipped,
		.failed = handle_failed,
		.data = device,
	};
}

static usec_t check_due(const struct device *device)
{
	const struct link *link = &device->link;

	return MIN(link->refresh_at, device_is_on_i2c(device) ? link->poll_at : NEVER);
}

static void handle_checked(struct device *device, const struct reply *reply)
{
	if (reply)
		device_doubt(device);
}

static struct query ask_check(struct device *device)
{
	struct link *link = &device->link;
	const usec_t now = clock_now();

	if (link->refresh_at > now) {
		link->poll_at = now + (device_has(device, FEATURE_KEYPAD) ? KEY_POLL_TIME
									  : PRESENCE_POLL_TIME);
		return (struct query){.keys_only = true};
	}

	link->refresh_at = device->options.refresh ? now + device->options.refresh : NEVER;
	return (struct query){.done = handle_checked};
}

const struct asker link_asker = {check_due, ask_check};
