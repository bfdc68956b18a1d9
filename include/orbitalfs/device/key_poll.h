/* The phases of an exchange that ask the module for keys until it has none. */
#pragma once

#include <stdbool.h>

#include "orbitalfs/base/clock.h"

struct device;

struct key_poll {
	usec_t sent_at;
	bool heard_key;        /* which may or may not have been the answer */
	bool answers_any_poll; /* the manuals promise an answer only while the keys are held */
	int noise;             /* bytes that were neither key nor answer */
	int second_looks;
};

void key_poll_send(struct device *device);
void key_poll_receive(struct device *device, uint8_t byte);
void key_poll_expire(struct device *device);
