#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/device/device.h"
#include "orbitalfs/device/wear.h"

#define UNSENT ".unsent"

bool permanent_is_waiting(const struct permanent *permanent, enum item item)
{
	const size_t first = permanent->progress == PERMANENT_WAITING ? 0 : 1;

	for (size_t i = first; i < permanent->length; i++)
		if (permanent->queue[i] == item)
			return true;
	return false;
}

static void enqueue(struct device *device, enum item item)
{
	struct permanent *permanent = &device->permanent;

	if (!permanent_is_waiting(permanent, item))
		permanent->queue[permanent->length++] = item;
	permanent->in_step[item] = true;
	permanent->failed[item] = false;
	state_set_number(device->state, item_key(device, item, UNSENT).text, true);
}

void permanent_load(struct device *device)
{
	for (int item = 0; item < ITEM_COUNT; item++)
		if (state_get_number(device->state, item_key(device, item, UNSENT).text) > 0)
			enqueue(device, item);
}

void permanent_dequeue(struct device *device, const char *failure)
{
	struct permanent *permanent = &device->permanent;
	const enum item item = permanent->queue[0];
	const struct item_key key = item_key(device, item, "");

	permanent->length--;
	memmove(permanent->queue, permanent->queue + 1, permanent->length * sizeof(item));
	permanent->progress = PERMANENT_WAITING;
	permanent->attempts = 0;

	if (!permanent_is_waiting(permanent, item)) {
		state_set_number(device->state, item_key(device, item, UNSENT).text, UNKNOWN);
		permanent->in_step[item] = !failure;
		if (failure)
			state_set(device->state, key.text, span_of(""));
	}
	state_save(device->state);

	if (failure) {
		struct problem problem;

		problem_describe(&problem, "%s: %s", strchr(key.text, '/') + 1, failure);
		log_warning("%s", problem.text);
		device->listener.failed(device->listener.data, problem.text);
		permanent->failed[item] = true;
	}
	if (item == ITEM_KEY_CODES && !failure)
		keypad_load(device);
	device_changed(device);
}

bool permanent_take_failure(struct device *device, enum item item)
{
	const bool failed = device->permanent.failed[item];

	device->permanent.failed[item] = false;
	return failed;
}

static int check_write(const struct device *device, enum item item, bool is_new,
		       struct problem *problem)
{
	const bool is_comms = item == ITEM_BAUD || item == ITEM_I2C_ADDRESS;
	int error = device_check_online(device, problem);

	if (!error && item != ITEM_DEFAULT_LOCK)
		error = lock_check(device, is_comms ? LOCK_COMMS | LOCK_SETTINGS : LOCK_SETTINGS,
				   problem);
	if (!error && is_new)
		error = wear_check(device, item, problem);
	return error;
}

int permanent_write(struct device *device, enum item item, struct span value, bool trial,
		    struct problem *problem)
{
	const struct item_key key = item_key(device, item, "");
	const bool in_module = item_is_in_module(device, item);
	const bool is_new = !device->permanent.in_step[item] ||
			    !span_equals(state_get(device->state, key.text), value);
	const bool unlocks = item == ITEM_DEFAULT_LOCK && span_is(value, "0");
	const int error = in_module ? check_write(device, item, is_new && !unlocks, problem) : 0;

	if (error || trial || !is_new)
		return error;

	state_set(device->state, key.text, value);
	if (in_module) {
		wear_count(device, item);
		enqueue(device, item);
	}

	device_save_soon(device);
	scheduler_run(device);
	return 0;
}

int permanent_write_number(struct device *device, enum item item, int number, bool trial,
			   struct problem *problem)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", number);
	return permanent_write(device, item, span_of(text), trial, problem);
}
