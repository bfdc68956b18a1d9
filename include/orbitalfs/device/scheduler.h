#pragma once

#include "orbitalfs/base/loop.h"

struct device;

struct scheduler {
	struct timer timer;
	bool running;
	int output_debt; /* how far the outputs are ahead of everything else */
};

void scheduler_init(struct device *device);

/* Sends what the line has room for, most urgent first. Call it whenever more may be wanted. */
void scheduler_run(struct device *device);
