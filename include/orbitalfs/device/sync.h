/* Waits until the module has taken all that was written, however much is written meanwhile. */
#pragma once

#include "orbitalfs/device/query.h"

struct sync {
	uint64_t requested; /* rounds, which count from 1 */
	uint64_t started;
	uint64_t finished;
	uint64_t last_transaction; /* that this round waits for */
	int result;
};

extern const struct asker sync_asker;

/* Returns a ticket. */
uint64_t sync_request(struct device *device);

/* -EAGAIN until it is over; -ENODEV if the module is offline. */
int sync_result(const struct device *device, uint64_t ticket);

/* Bytes were lost: the round begins again, or fails if the module is offline. */
void sync_restart(struct device *device);
