/* The user's own commands, in order. They hold the glass until the screen next changes. */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

struct device;

struct passthrough {
	struct buffer queue; /* whole commands */
	size_t awaited;      /* how much of it a sync waits for */
	bool holds_glass;
};

/* Queues the whole commands at the front of `bytes`, or none. Returns how many bytes they are. */
int passthrough_add(struct device *device, struct span bytes, struct problem *problem);

/* Whether writers should wait for the line. */
bool passthrough_is_full(const struct passthrough *passthrough);
bool passthrough_has_glass(const struct passthrough *passthrough);

/* Puts one command, if there is one. */
bool passthrough_send(struct device *device);
void passthrough_drop(struct passthrough *passthrough);
