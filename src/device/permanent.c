#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/device/device.h"
#include "orbitalfs/device/wear.h"

#define UNSENT ".unsent"
#define UNFINISHED "unfinished"

enum {
	ATTEMPTS = 3
};

static bool is_waiting(const struct permanent *permanent, enum item item)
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

	if (!is_waiting(permanent, item))
		permanent->queue[permanent->length++] = item;
	permanent->in_step[item] = true;
	state_set_number(device->state, item_key(device, item, UNSENT).text, true);
}

void permanent_load(struct device *device)
{
	for (int item = 0; item < ITEM_COUNT; item++)
		if (state_get_number(device->state, item_key(device, item, UNSENT).text) > 0)
			enqueue(device, item);
}

static void dequeue(struct device *device, const char *failure)
{
	struct permanent *permanent = &device->permanent;
	const enum item item = permanent->queue[0];
	const struct item_key key = item_key(device, item, "");

	permanent->length--;
	memmove(permanent->queue, permanent->queue + 1, permanent->length * sizeof(item));
	permanent->progress = PERMANENT_WAITING;
	permanent->attempts = 0;

	if (!is_waiting(permanent, item)) {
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
		permanent->failed = true;
	}
	if (item == ITEM_KEY_CODES)
		keypad_load(device);
	device_changed(device);
}

static void try_again(struct device *device)
{
	device->permanent.progress = PERMANENT_WAITING;
	if (device->permanent.attempts >= ATTEMPTS)
		dequeue(device,
			"the module did not confirm it; check the cable, and write it again");
}

/* Storing the lock for power-on sets the live one too, which then has to be put back. */
static void take_lock(struct device *device, enum item item)
{
	device->lock.known = device->permanent.number;
	device->link.mute = device->lock.known & LOCK_COMMANDS;
	dequeue(device, NULL);

	if (item == ITEM_LOCK && !is_waiting(&device->permanent, item))
		device->lock.wanted = device->lock.known;
	if (item == ITEM_DEFAULT_LOCK && device->lock.known != device->lock.wanted) {
		state_set_number(device->state, item_key(device, ITEM_LOCK, "").text,
				 device->lock.wanted);
		enqueue(device, ITEM_LOCK);
	}
	if (!device->link.mute)
		link_resync(device);
}

static bool can_be_read_back(const struct device *device, enum item item)
{
	return item_is_tuning(device, item) || item == ITEM_CUSTOMER_DATA ||
	       item == ITEM_SERIAL_NUMBER;
}

static void handle_sent(struct device *device, const struct reply *reply)
{
	struct permanent *permanent = &device->permanent;
	const enum item item = permanent->queue[0];

	if (reply)
		state_set_number(device->state, UNFINISHED, UNKNOWN);
	if (item_is_default(item))
		device->settings.known[item - ITEM_DEFAULT] = UNKNOWN;

	if (item_is_tuning(device, item) || (reply && can_be_read_back(device, item))) {
		permanent->progress = PERMANENT_CHECKING;
		if (reply)
			link_resync(device);
	} else if (!reply) {
		try_again(device);
	} else if (item_is_lock(item)) {
		take_lock(device, item);
	} else {
		dequeue(device, NULL);
	}
}

static void handle_impossible(struct device *device, const struct reply *reply)
{
	dequeue(device, "this module cannot take it");
}

static usec_t permanent_due(const struct device *device)
{
	const struct permanent *permanent = &device->permanent;

	if (!permanent->length || permanent->progress != PERMANENT_WAITING)
		return NEVER;

	const enum item item = permanent->queue[0];
	return !item_is_lock(item) || lock_can_close(device, item_number(device, item)) ? 0 : NEVER;
}

static struct query ask_write(struct device *device)
{
	struct permanent *permanent = &device->permanent;
	const enum item item = permanent->queue[0];
	const struct query query = {
		.command = item_command(device, item),
		.reply_length = item == ITEM_SERIAL_NUMBER ? SERIAL_NUMBER_BYTES : 0,
		.permanent = true,
		.unfenced = item_is_tuning(device, item) || item_is_lock(item),
		.done = handle_sent,
	};

	permanent->progress = PERMANENT_SENDING;
	if (!query.command.length)
		return (struct query){.done = handle_impossible};

	permanent->number = item_number(device, item);
	permanent->attempts++;
	permanent->writes++;
	if (item_is_tuning(device, item))
		tuning_announce(device, (unsigned)permanent->number);
	if (item_is_lock(item))
		identify_remember(device);
	if (query.command.data_length)
		state_set_number(device->state, UNFINISHED, (int)query.command.data_length);
	state_save(device->state);
	return query;
}

const struct asker permanent_asker = {permanent_due, ask_write};

int permanent_unfinished(const struct device *device)
{
	const int count = state_get_number(device->state, UNFINISHED);

	return CLAMP(count, 0, COMMAND_LIMIT);
}

/* What identification has just learnt of an item, as the state would hold it. Empty: nothing. */
static struct span read_back(const struct device *device, enum item item, char text[16])
{
	const struct identification *module = &device->identification;

	if (item == ITEM_CUSTOMER_DATA && module->data_length == CUSTOMER_DATA_BYTES)
		return (struct span){(const char *)module->data, CUSTOMER_DATA_BYTES};

	text[0] = '\0';
	if (item == ITEM_SERIAL_NUMBER && module->data_length == SERIAL_NUMBER_BYTES)
		snprintf(text, 16, "%d", module->data[0] << 8 | module->data[1]);
	if (item_is_tuning(device, item))
		snprintf(text, 16, "%u", device->transport->tuning);
	return span_of(text);
}

static void check_first(struct device *device)
{
	const enum item item = device->permanent.queue[0];
	const struct span stored = state_get(device->state, item_key(device, item, "").text);
	char text[16];

	if (span_equals(read_back(device, item, text), stored) ||
	    is_waiting(&device->permanent, item))
		dequeue(device, NULL);
	else if (item_is_tuning(device, item))
		dequeue(device, "the module did not follow, so the old value stays");
	else
		try_again(device);
}

void permanent_connected(struct device *device, bool returned)
{
	struct permanent *permanent = &device->permanent;

	state_set_number(device->state, UNFINISHED, UNKNOWN);
	if (permanent->progress == PERMANENT_CHECKING)
		check_first(device);

	for (int item = 0; item < ITEM_COUNT; item++) {
		char text[16];
		const struct span value = read_back(device, item, text);

		if (is_waiting(permanent, item) || !item_is_in_module(device, item))
			continue;
		if (value.length)
			state_set(device->state, item_key(device, item, "").text, value);
		if (value.length || returned)
			permanent->in_step[item] = value.length;
	}
}

static int check_write(const struct device *device, enum item item, bool is_new,
		       struct problem *problem)
{
	const bool is_comms = item == ITEM_BAUD || item == ITEM_I2C_ADDRESS;
	int error = device_check_online(device, problem);

	if (!error && !item_is_lock(item))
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
	const bool unlocks = item_is_lock(item) && span_is(value, "0");
	const int error = in_module ? check_write(device, item, is_new && !unlocks, problem) : 0;

	if (error || trial || !is_new)
		return error;

	state_set(device->state, key.text, value);
	if (in_module) {
		wear_count(device, item);
		enqueue(device, item);
	}
	if (item == ITEM_LOCK)
		device->lock.wanted = item_number(device, item);

	state_save(device->state);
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
