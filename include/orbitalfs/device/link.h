/*
 * Finds the module and keeps it. Any loss of bytes goes back to the handshake, and the module stays
 * online unless it then fails to answer several times.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/problem.h"

struct device;

enum link_state {
	LINK_CLOSED,
	LINK_HANDSHAKE,
	LINK_IDENTIFYING,
	LINK_READY, /* nothing that depends on the firmware is sent before this */
};

struct link {
	enum link_state state;
	bool online;
	bool mute; /* the module cannot answer: an old one on I2C, or one that is locked */
	int failures;
	struct timer retry;
	int error; /* why it is offline; -EAGAIN while the first attempts last */
	struct problem problem;
	uint64_t reconnects;
	uint64_t resyncs;
};

void link_init(struct device *device);
void link_connect(struct device *device);

/* Brings the module's parser and ours back in step, and identifies the module again. */
void link_resync(struct device *device);

/* For the handshake and identification. */
void link_identify(struct device *device);
void link_ready(struct device *device, bool mute);
void link_count_silence(struct device *device);
void link_go_offline(struct device *device, int error, const struct problem *problem);
