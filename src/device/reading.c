#include "orbitalfs/device/reading.h"

#include <errno.h>

enum { FAILURES_THAT_VOID = 2 };

void reading_set(struct reading *reading, int value, usec_t lifetime)
{
	*reading = (struct reading){.value = value, .expires = clock_now() + lifetime};
}

bool reading_fail(struct reading *reading)
{
	if (reading->failures < FAILURES_THAT_VOID)
		reading->failures++;
	return reading->failures < FAILURES_THAT_VOID;
}

int reading_get(const struct reading *reading, int *value)
{
	if (reading->failures >= FAILURES_THAT_VOID)
		return -EIO;
	if (!reading->expires)
		return -EAGAIN;
	if (reading->expires < clock_now())
		return -EIO;

	*value = reading->value;
	return 0;
}
