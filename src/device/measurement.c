#include "measurement.h"

#include <errno.h>

enum { FAILURES_THAT_VOID = 2 };

void measurement_set(struct measurement *measurement, int value, usec_t lifetime)
{
	*measurement = (struct measurement){.value = value, .expires = clock_now() + lifetime};
}

bool measurement_fail(struct measurement *measurement)
{
	if (measurement->failures < FAILURES_THAT_VOID)
		measurement->failures++;
	return measurement->failures < FAILURES_THAT_VOID;
}

int measurement_get(const struct measurement *measurement, int *value)
{
	if (measurement->failures >= FAILURES_THAT_VOID)
		return -EIO;
	if (!measurement->expires)
		return -EAGAIN;
	if (measurement->expires < clock_now())
		return -EIO;

	*value = measurement->value;
	return 0;
}
