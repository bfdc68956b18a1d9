/* For each setting, what is wanted and what the module is known to have. */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/protocol/setting.h"

struct device;

struct settings {
	int wanted[SETTING_COUNT]; /* UNKNOWN: left as the module has it */
	int known[SETTING_COUNT];
	int at_power_on[SETTING_COUNT];
	unsigned loaded;  /* a bit for each that the unit has turned out to have */
	unsigned awaited; /* a bit for each that a sync waits for */
	int last_output;
	bool asleep;
	usec_t sleep_after; /* 0: never */
	struct timer sleep_timer;
};

void settings_init(struct device *device);

/* Whenever more is known of the unit. */
void settings_load(struct device *device);

int settings_get(const struct device *device, enum setting setting);
void settings_set(struct device *device, enum setting setting, int value);

void settings_set_sleep(struct device *device, usec_t after);

/* Somebody is there: lights the glass, and starts the wait for sleep again. */
void settings_wake(struct device *device);

void settings_forget(struct device *device);

/* A bit for each that has yet to be sent. */
unsigned settings_unsent(const struct device *device);

/* Each puts one command, if one is needed. */
bool settings_send_output(struct device *device);
bool settings_send_other(struct device *device);
