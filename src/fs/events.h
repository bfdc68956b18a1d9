/* The newest events, in one ring that every reader follows at its own position. */
#pragma once

#include "orbitalfs/base/buffer.h"

enum {
	EVENT_COUNT = 256,
	EVENT_SIZE = 80,
};

struct events {
	char ring[EVENT_COUNT][EVENT_SIZE];
	uint64_t count;
};

/* The line is "SUBJECT VALUE", or the value alone if the subject is empty. */
void events_add(struct events *events, struct span subject, struct span value);

/* Appends lines from `position` on, and advances it. -EAGAIN when there are none. */
int events_read(const struct events *events, uint64_t *position, struct buffer *out);
