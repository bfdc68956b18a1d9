#include "orbitalfs/device/device.h"

/* Outputs go first; but in a flood of them, each gives way to OUTPUT_COST other commands. */
enum {
	OUTPUT_COST = 2,
	OUTPUT_CREDIT = OUTPUT_COST * (MAX_GPOS + 1),
};

static bool send_other(struct device *device)
{
	if (exchange_is_crowded(device))
		return false;
	return settings_send_other(device) || keypad_send(device) || passthrough_send(device) ||
	       display_send(device);
}

static bool send_wanted(struct device *device)
{
	int *debt = &device->scheduler.output_debt;

	if (*debt < OUTPUT_CREDIT && settings_send_output(device)) {
		*debt += OUTPUT_COST;
		return true;
	}
	if (send_other(device)) {
		*debt = MAX(*debt - 1, 0);
		return true;
	}

	*debt = 0;
	return settings_send_output(device);
}

static bool send_next(struct device *device)
{
	if (device->link.state < LINK_IDENTIFYING || !line_is_open(device))
		return false;
	return exchange_send(device) || (device->link.state == LINK_READY && send_wanted(device));
}

void scheduler_run(struct device *device)
{
	struct scheduler *scheduler = &device->scheduler;
	const usec_t began = clock_now();

	if (scheduler->running)
		return;

	scheduler->running = true;
	while (send_next(device))
		continue;
	line_flush(device);
	scheduler->running = false;

	const usec_t opens_at = line_opens_at(&device->line);
	if (device->link.state < LINK_IDENTIFYING)
		timer_cancel(&scheduler->timer);
	else
		timer_set(&scheduler->timer, opens_at > began ? opens_at : exchange_due(device));
}

static void handle_timer(void *device)
{
	scheduler_run(device);
}

void scheduler_init(struct device *device)
{
	timer_init(&device->scheduler.timer, device->loop, handle_timer, device);
}
