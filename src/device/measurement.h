/* A sensor's latest value, which is given out only while it can be trusted. */
#pragma once

#include <stdbool.h>

#include "orbitalfs/base/clock.h"

/* Zeroed, it waits for its first value. */
struct measurement {
	int value;
	usec_t expires;
	int failures; /* in a row */
};

void measurement_set(struct measurement *measurement, int value, usec_t lifetime);

/* Returns whether to try again at once. One failure is forgiven; the second voids the value. */
bool measurement_fail(struct measurement *measurement);

/* -EAGAIN: the first is on its way; -EIO: bad or stale. */
int measurement_get(const struct measurement *measurement, int *value);
