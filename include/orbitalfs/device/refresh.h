/* Checks that the module is there, and sends everything again. On I2C it also polls the keys. */
#pragma once

#include "orbitalfs/device/query.h"

struct refresh {
	usec_t due;
	usec_t poll_due;
};

extern const struct asker refresh_asker;

void refresh_postpone(struct device *device);
