#include <stdio.h>
#include <string.h>

#include "orbitalfs/device/device.h"

/* Asked more often, the module's figures become erratic. */
#define FAN_INTERVAL (2 * SECOND)
#define FAN_LIFETIME (5 * FAN_INTERVAL)
#define ASKED "fans/asked"

enum { USUAL_PULSES = 2 };

static int next_fan(const struct device *device)
{
	int next = 0;

	for (int fan = 1; fan < device->profile.model->fans; fan++)
		if (device->fans.due[fan] < device->fans.due[next])
			next = fan;
	return next;
}

static usec_t fans_due(const struct device *device)
{
	if (!device->fans.wanted || !device_has(device, FEATURE_FANS))
		return NEVER;
	return device->fans.due[next_fan(device)];
}

static void handle_period(struct device *device, const struct reply *reply)
{
	struct fans *fans = &device->fans;
	const int period = reply ? reply_fan_period(reply, fans->asking) : -1;

	if (period < 0)
		reading_fail(&fans->periods[fans->asking]);
	else
		reading_set(&fans->periods[fans->asking], period, FAN_LIFETIME);

	fans->due[fans->asking] = line_drains_at(&device->line) + FAN_INTERVAL;
	device_changed(device);
}

static struct query ask_period(struct device *device)
{
	device->fans.asking = next_fan(device);
	return (struct query){
		.command = command_read_fan(device->fans.asking),
		.reply_length = REPLY_PACKETS,
		.done = handle_period,
	};
}

const struct asker fans_asker = {fans_due, ask_period};

/* A daemon that has only just ended may have asked a moment ago. */
void fans_init(struct device *device)
{
	const bool asked_before = state_get_number(device->state, ASKED) > 0;

	for (int fan = 0; fan < MAX_FANS && asked_before; fan++)
		device->fans.due[fan] = clock_now() + FAN_INTERVAL;
}

void fans_want(struct device *device)
{
	if (device->fans.wanted)
		return;

	device->fans.wanted = true;
	if (device_has(device, FEATURE_FANS)) {
		state_set_number(device->state, ASKED, true);
		device_save_soon(device);
	}
	scheduler_run(device);
}

int fans_rpm(const struct device *device, int fan, int *rpm)
{
	int period;
	const int error = reading_get(&device->fans.periods[fan], &period);

	if (!error)
		*rpm = fan_rpm(period, fans_pulses(device, fan));
	return error;
}

static const char *pulses_key(int fan, char key[STATE_KEY_SIZE])
{
	snprintf(key, STATE_KEY_SIZE, "fans/%d/pulses", fan + 1);
	return key;
}

int fans_pulses(const struct device *device, int fan)
{
	char key[STATE_KEY_SIZE];
	const int pulses = state_get_number(device->state, pulses_key(fan, key));

	return pulses >= 1 && pulses <= MAX_PULSES ? pulses : USUAL_PULSES;
}

void fans_set_pulses(struct device *device, int fan, int pulses)
{
	char key[STATE_KEY_SIZE];

	state_set_number(device->state, pulses_key(fan, key), pulses);
	device_save_soon(device);
	device_changed(device);
}

void fans_forget(struct fans *fans)
{
	memset(fans->periods, 0, sizeof(fans->periods));
}
