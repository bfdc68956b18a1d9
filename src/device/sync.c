#include <errno.h>

#include "orbitalfs/device/device.h"

static void start_round(struct device *device)
{
	device->sync.started = device->sync.requested;
	device->settings.awaited = settings_unsent(device);
	device->passthrough.awaited = device->passthrough.queue.length;
	device->sync.last_transaction = device->transactions.submitted;
	display_freeze(device);
}

static void finish_round(struct device *device, int result)
{
	device->sync.finished = device->sync.started;
	device->sync.result = result;
	device_changed(device);
}

void sync_restart(struct device *device)
{
	struct sync *sync = &device->sync;

	if (sync->finished == sync->requested)
		return;

	if (device->link.online) {
		start_round(device);
	} else {
		sync->started = sync->requested;
		finish_round(device, -ENODEV);
	}
}

uint64_t sync_request(struct device *device)
{
	struct sync *sync = &device->sync;
	const bool idle = sync->finished == sync->requested;
	const uint64_t ticket = sync->started + 1;

	state_save(device->state);
	sync->requested = ticket;
	if (idle)
		sync_restart(device);
	scheduler_run(device);
	return ticket;
}

int sync_result(const struct device *device, uint64_t ticket)
{
	return ticket <= device->sync.finished ? device->sync.result : -EAGAIN;
}

static usec_t sync_due(const struct device *device)
{
	if (device->sync.finished == device->sync.started || device->display.frozen ||
	    device->passthrough.awaited || device->keypad.must_clear || device->permanent.length ||
	    !lock_is_settled(&device->lock) ||
	    device->transactions.finished < device->sync.last_transaction)
		return NEVER;
	return device->settings.awaited & settings_unsent(device) ? NEVER : 0;
}

static void handle_fence(struct device *device, const struct reply *reply)
{
	if (!reply)
		return;

	finish_round(device, 0);
	sync_restart(device);
}

static struct query ask_fence(struct device *device)
{
	return (struct query){.done = handle_fence};
}

const struct asker sync_asker = {sync_due, ask_fence};
