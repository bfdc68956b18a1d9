#include "orbitalfs/device/wear.h"

#include <errno.h>

#include "orbitalfs/device/device.h"

enum {
	ALLOWANCE = 50,
	MINUTES_EACH = 60,
	FULL_DEBT = ALLOWANCE * MINUTES_EACH,
};

/* Each write puts the item an hour further in debt. The state holds the minute when it is paid. */
static struct item_key debt_key(const struct device *device, enum item item)
{
	return item_key(device, item, ".rested_at");
}

static int this_minute(void)
{
	return (int)(clock_calendar() / 60);
}

/* A debt beyond the possible comes from a calendar that was set back, and is void. */
static int debt(const struct device *device, enum item item)
{
	const int minutes =
		state_get_number(device->state, debt_key(device, item).text) - this_minute();

	return minutes > 0 && minutes <= 2 * FULL_DEBT ? MIN(minutes, FULL_DEBT) : 0;
}

int wear_check(const struct device *device, enum item item, struct problem *problem)
{
	const int wait = debt(device, item) + MINUTES_EACH - FULL_DEBT;

	if (wait <= 0 || !device->options.wear_guard)
		return 0;
	return problem_set(problem, -EDQUOT,
			   "permanent memory wears out, so a file takes %d writes and then one an "
			   "hour; wait %d min, or mount with wear_guard=off",
			   ALLOWANCE, wait);
}

void wear_count(struct device *device, enum item item)
{
	if (device->options.wear_guard)
		state_set_number(device->state, debt_key(device, item).text,
				 this_minute() + debt(device, item) + MINUTES_EACH);
}
