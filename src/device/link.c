#include <errno.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/device/device.h"

enum { ATTEMPTS = 3 };

/* Waiting is one line in the log, and another if the wrong module turns up. */
void link_go_offline(struct device *device, int error, const struct problem *problem)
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

static void describe_silence(const struct device *device, struct problem *problem)
{
	const char *name = device->options.name;

	if (device_is_on_i2c(device))
		problem_describe(problem,
				 "the module on %s does not say what it is, and old ones cannot; "
				 "name it with -o model=NAME",
				 name);
	else if (device->options.baud == BAUD_AUTO)
		problem_describe(problem, "no answer on %s at any rate; check power and cable",
				 name);
	else
		problem_describe(problem,
				 "no answer on %s at %u baud; check power and cable, "
				 "or try -o baud=auto",
				 name, device->tunings.values[0]);
}

void link_count_silence(struct device *device)
{
	const bool had_found_rate = device->options.baud == BAUD_AUTO && device->link.online;
	struct problem problem;

	if (++device->link.failures <
	    (had_found_rate ? ATTEMPTS : tuning_attempts(&device->tunings)))
		return;

	describe_silence(device, &problem);
	link_go_offline(device, -ETIMEDOUT, &problem);
}

void link_resync(struct device *device)
{
	struct link *link = &device->link;

	if (link->state == LINK_READY)
		link->resyncs++;
	if (link->state == LINK_IDENTIFYING)
		link_count_silence(device);

	link->state = LINK_HANDSHAKE;
	device->handshake.reply_owed |= exchange_abort(device);
	handshake_begin(device);
}

static void wait_to_reopen(struct device *device)
{
	device->link.state = LINK_CLOSED;
	device->link.failures++;
	timer_cancel(&device->handshake.timer);
	timer_set_after(&device->link.retry, RETRY_TIME);
}

/* The port may be held by a daemon that is just leaving, or the module be at its other address. */
static bool may_open_soon(const struct device *device, int error)
{
	return device->link.failures <= ATTEMPTS &&
	       (error == -EBUSY || (device_is_on_i2c(device) && device->tunings.count > 1));
}

void link_connect(struct device *device)
{
	struct transport *transport = device->transport;
	struct problem problem;

	transport->tuning = tuning_choose(&device->tunings, device->link.failures);

	const int error = transport->ops->open(transport, &problem);
	if (error) {
		wait_to_reopen(device);
		if (!may_open_soon(device, error))
			link_go_offline(device, error, &problem);
		return;
	}

	if (device_is_on_i2c(device))
		tuning_prefer(&device->tunings, transport->tuning);
	device->link.failures = 0;
	device->handshake.reply_owed = false;
	link_resync(device);
}

void link_identify(struct device *device)
{
	device->link.state = LINK_IDENTIFYING;
	device->link.mute = false;
}

static void forget_module(struct device *device)
{
	glass_init(&device->display.glass, &device->display.geometry);
	fans_forget(&device->fans);
	probes_forget(&device->probes);
}

void link_ready(struct device *device, bool mute)
{
	struct link *link = &device->link;
	const bool returned = !link->online;

	if (device_load(device)) {
		link->error = problem_set(&link->problem, -ENOMEM, "out of memory");
		return;
	}
	if (returned && link->error != -EAGAIN) {
		log_info("online: %s on %s", device->profile.model->name, device->options.name);
		link->reconnects++;
	}

	link->state = LINK_READY;
	link->online = true;
	link->mute = mute;
	link->failures = 0;
	link->error = 0;

	if (returned)
		forget_module(device);
	if (returned || mute)
		lock_assume(device, !mute);
	tuning_found(device);
	permanent_connected(device, returned);
	refresh_postpone(device);
	device_doubt(device);
	sync_restart(device);
	device_changed(device);
}

static void handle_received(void *data, const uint8_t *bytes, size_t count)
{
	struct device *device = data;

	for (size_t i = 0; i < count; i++) {
		if (device->link.state == LINK_HANDSHAKE)
			handshake_hear(device, bytes[i]);
		else
			exchange_receive(device, bytes[i]);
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
	wait_to_reopen(device);
	exchange_abort(device);
	line_reset(&device->line);

	problem_describe(&problem, "%s has gone (%s); check power and cable", device->options.name,
			 strerror(-error));
	link_go_offline(device, -ENOENT, &problem);
}

static void handle_retry(void *device)
{
	link_connect(device);
}

void link_init(struct device *device)
{
	device->link.error = -EAGAIN;
	timer_init(&device->link.retry, device->loop, handle_retry, device);
	device->transport->urgent_byte = FLOW_STOP;
	device->transport->listener =
		(struct transport_listener){handle_received, handle_slipped, handle_failed, device};
}
