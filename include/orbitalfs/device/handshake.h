/*
 * Asks a module whose parser may be anywhere for its type. First comes filler, if a permanent write
 * was cut short; then the probe, again and again until it is answered.
 */
#pragma once

#include "orbitalfs/base/loop.h"

#define RETRY_TIME (500 * MSEC)

struct device;

struct handshake {
	bool probing;
	bool reply_owed; /* so what arrives before the type is no key */
	int filler;      /* bytes still to send */
	uint8_t heard[128];
	size_t heard_count;
	struct timer timer;
};

void handshake_init(struct device *device);

/* Ends in link_identify() or link_ready(). */
void handshake_begin(struct device *device);
void handshake_hear(struct device *device, uint8_t byte);
