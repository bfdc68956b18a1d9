/* Takes the first write in the queue to the module, and makes sure of it. */
#include <stdio.h>

#include "orbitalfs/device/device.h"

#define UNFINISHED "unfinished"

enum { ATTEMPTS = 3 };

static void try_again(struct device *device)
{
	device->permanent.progress = PERMANENT_WAITING;
	if (device->permanent.attempts >= ATTEMPTS)
		permanent_dequeue(
			device,
			"the module did not confirm it; check the cable, and write it again");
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

	/* It may have set a live value too; or, had a byte been lost, left junk or Remember on. */
	device_doubt(device);
	sync_restart(device);

	if (item_is_tuning(device, item) || (reply && can_be_read_back(device, item))) {
		permanent->progress = PERMANENT_CHECKING;
		if (reply)
			link_resync(device);
	} else if (!reply) {
		try_again(device);
	} else {
		permanent_dequeue(device, NULL);
		if (item == ITEM_DEFAULT_LOCK)
			lock_take(device, permanent->number);
	}
}

static void handle_impossible(struct device *device, const struct reply *reply)
{
	permanent_dequeue(device, "this module cannot take it");
}

static usec_t permanent_due(const struct device *device)
{
	const struct permanent *permanent = &device->permanent;
	const bool waiting = permanent->length && permanent->progress == PERMANENT_WAITING;

	return waiting && !lock_must_open(&device->lock) ? 0 : NEVER;
}

static struct query ask_write(struct device *device)
{
	struct permanent *permanent = &device->permanent;
	const enum item item = permanent->queue[0];
	const struct query query = {
		.command = item_command(device, item),
		.reply_length = item == ITEM_SERIAL_NUMBER ? SERIAL_NUMBER_BYTES : 0,
		.permanent = true,
		.unfenced = item_is_tuning(device, item) || item == ITEM_DEFAULT_LOCK,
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
	if (item == ITEM_DEFAULT_LOCK)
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
	    permanent_is_waiting(&device->permanent, item))
		permanent_dequeue(device, NULL);
	else if (item_is_tuning(device, item))
		permanent_dequeue(device, "the module did not follow, so the old value stays");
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

		if (permanent_is_waiting(permanent, item) || !item_is_in_module(device, item))
			continue;
		if (value.length)
			state_set(device->state, item_key(device, item, "").text, value);
		if (value.length || returned)
			permanent->in_step[item] = value.length;
	}
}
