#include "orbitalfs/device/device.h"

#define STORED "tuning"
#define STORED_BEFORE "tuning.before"

static void add(struct tunings *tunings, int value)
{
	if (value <= 0 || tunings->count == ARRAY_LENGTH(tunings->values))
		return;

	for (size_t i = 0; i < tunings->count; i++)
		if (tunings->values[i] == (unsigned)value)
			return;
	tunings->values[tunings->count++] = (unsigned)value;
}

static void add_every_rate(struct device *device)
{
	static const int rates[] = {19200, 9600, 38400, 57600, 115200, 28800, 4800, 2400, 1200};

	for (size_t i = 0; i < ARRAY_LENGTH(rates) && device->options.baud == BAUD_AUTO; i++)
		add(&device->tunings, rates[i]);
}

/* The factory's rate comes last, for a module that was replaced or reset by its jumper. */
void tuning_init(struct device *device)
{
	struct tunings *tunings = &device->tunings;
	const int factory = (int)device->transport->tuning;

	add(tunings, device_is_on_i2c(device) ? factory : device->options.baud);
	add(tunings, state_get_number(device->state, STORED));
	add(tunings, state_get_number(device->state, STORED_BEFORE));
	if (device->options.baud == BAUD_STORED)
		add(tunings, factory);
	if (!device_is_on_i2c(device))
		add_every_rate(device);
}

/* Every other attempt is at the likeliest, so that a module that returns is soon found. */
unsigned tuning_choose(const struct tunings *tunings, int failures)
{
	if (failures < 2 || failures % 2 || tunings->count == 1)
		return tunings->values[0];
	return tunings->values[1 + (size_t)(failures / 2 - 1) % (tunings->count - 1)];
}

void tuning_prefer(struct tunings *tunings, unsigned tuning)
{
	const struct tunings before = *tunings;

	tunings->count = 0;
	add(tunings, (int)tuning);
	for (size_t i = 0; i < before.count; i++)
		add(tunings, (int)before.values[i]);
}

int tuning_attempts(const struct tunings *tunings)
{
	return 2 * (int)tunings->count + 1;
}

void tuning_announce(struct device *device, unsigned tuning)
{
	device->tunings.count = 0;
	add(&device->tunings, (int)tuning);
	add(&device->tunings, (int)device->transport->tuning);

	state_set_number(device->state, STORED, (int)tuning);
	state_set_number(device->state, STORED_BEFORE, (int)device->transport->tuning);
}

void tuning_found(struct device *device)
{
	const int tuning = (int)device->transport->tuning;

	device->tunings.count = 0;
	add(&device->tunings, tuning);
	if (!device_is_on_i2c(device))
		add_every_rate(device);

	if (state_get_number(device->state, STORED) > 0)
		state_set_number(device->state, STORED, tuning);
	state_set_number(device->state, STORED_BEFORE, UNKNOWN);
}
