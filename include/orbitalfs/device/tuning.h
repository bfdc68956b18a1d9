/* The baud rates, or I2C addresses, at which the module may be found. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

struct device;

struct tunings {
	unsigned values[12]; /* the likeliest first */
	size_t count;
};

void tuning_init(struct device *device);

/* For the attempt that follows so many failures. */
unsigned tuning_choose(const struct tunings *tunings, int failures);
void tuning_prefer(struct tunings *tunings, unsigned tuning);

/* How many failures it takes to have tried them all. */
int tuning_attempts(const struct tunings *tunings);

/* The module is about to be told to move. Both places are stored, in case of a crash. */
void tuning_announce(struct device *device, unsigned tuning);

/* The module has answered at the transport's tuning. */
void tuning_found(struct device *device);
