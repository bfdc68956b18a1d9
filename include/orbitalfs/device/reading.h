/* A sensor's latest value, which is given out only while it can be trusted. */
#pragma once

#include <stdbool.h>

#include "orbitalfs/base/clock.h"

/* Zeroed, it waits for its first value. */
struct reading {
	int value;
	usec_t expires;
	int failures; /* in a row */
};

void reading_set(struct reading *reading, int value, usec_t lifetime);

/* Returns whether to try again at once. One failure is forgiven; the second voids the value. */
bool reading_fail(struct reading *reading);

/* -EAGAIN: the first is on its way; -EIO: bad or stale. */
int reading_get(const struct reading *reading, int *value);
