#include "orbitalfs/device/device.h"

#define KEY_POLL_TIME (100 * MSEC)
#define PRESENCE_POLL_TIME SECOND

void refresh_postpone(struct device *device)
{
	const usec_t period = device->options.refresh;

	device->refresh.due = period ? clock_now() + period : NEVER;
}

static usec_t refresh_due(const struct device *device)
{
	return MIN(device->refresh.due,
		   device_is_on_i2c(device) ? device->refresh.poll_due : NEVER);
}

static void handle_fence(struct device *device, const struct reply *reply)
{
	if (reply)
		device_doubt(device);
}

static struct query ask_presence(struct device *device)
{
	const usec_t now = clock_now();
	const bool has_keys = device_has(device, FEATURE_KEYPAD);

	if (device->refresh.due > now) {
		device->refresh.poll_due = now + (has_keys ? KEY_POLL_TIME : PRESENCE_POLL_TIME);
		return (struct query){.keys_only = true};
	}

	refresh_postpone(device);
	return (struct query){.done = handle_fence};
}

const struct asker refresh_asker = {refresh_due, ask_presence};
