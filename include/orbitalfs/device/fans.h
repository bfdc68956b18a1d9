#pragma once

#include "orbitalfs/device/query.h"
#include "orbitalfs/device/reading.h"

enum { MAX_PULSES = 16 };

struct fans {
	bool wanted; /* an absent fan looks like a stopped one, so none is asked until someone cares
		      */
	int asking;
	struct reading periods[MAX_FANS];
	usec_t due[MAX_FANS];
};

extern const struct asker fans_asker;

void fans_init(struct device *device);

/* Fans count from 0. */
void fans_want(struct device *device);
int fans_rpm(const struct device *device, int fan, int *rpm);
int fans_pulses(const struct device *device, int fan);
void fans_set_pulses(struct device *device, int fan, int pulses);

void fans_forget(struct fans *fans);
