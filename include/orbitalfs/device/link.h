/*
 * Finds the module and keeps it:
 *
 *   CLOSED -> FILLING -> PROBING -> IDENTIFYING -> READY
 *
 * Any loss of bytes goes back to FILLING, which ends an interrupted permanent write, and the module
 * stays online unless it then fails to answer several times. Nothing but the question for its
 * type reaches a module before it has been identified.
 */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/device/exchange.h"

enum link_state {
	LINK_CLOSED,
	LINK_FILLING,
	LINK_PROBING,
	LINK_IDENTIFYING,
	LINK_READY,
};

struct link {
	enum link_state state;
	bool online;
	bool mute;       /* the module cannot answer: an old one on I2C, or one that is locked */
	bool reply_owed; /* so what arrives before the next type bytes is no key */
	int failures;
	int filler; /* bytes still to send */
	uint8_t heard[128];
	size_t heard_count;
	struct timer timer;
	usec_t refresh_at;
	usec_t poll_at;
	int error; /* why it is offline; -EAGAIN while the first attempts last */
	struct problem problem;
	uint64_t reconnects;
	uint64_t resyncs;
};

/* Checks that the module is there, and sends everything again. On I2C it also polls the keys. */
extern const struct asker link_asker;

void link_init(struct device *device);
void link_connect(struct device *device);

/* Brings the module's parser and ours back in step, and identifies the module again. */
void link_resync(struct device *device);

/* Identification has succeeded. */
void link_ready(struct device *device, bool mute);
