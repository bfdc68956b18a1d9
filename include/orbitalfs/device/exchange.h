/*
 * One query at a time, with the keys held in the module meanwhile (see protocol/reply.h):
 *
 *   HOLDING    hold the keys, and poll until there is none: from here on no key can come
 *   SENDING    the command; a permanent write is paced, and has the line to itself
 *   AWAITING   the fence, then the reply; text goes on meanwhile
 *   DRAINING   poll for the keys that were held; then the next query, if one is due
 *   RELEASING  let keys through, and poll for one that was pressed just before
 *
 * Silence or a broken reply means that bytes were lost, and the link starts over.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/device/key_poll.h"
#include "orbitalfs/device/query.h"

#define REPLY_TIME (500 * MSEC)
#define QUIET_TIME (100 * MSEC) /* after which no more is coming, even through USB */

enum exchange_phase {
	EXCHANGE_IDLE,
	EXCHANGE_HOLDING,
	EXCHANGE_SENDING,
	EXCHANGE_AWAITING,
	EXCHANGE_DRAINING,
	EXCHANGE_RELEASING,
};

struct exchange {
	enum exchange_phase phase;
	bool has_bytes; /* the phase has something to send before it waits */
	bool has_query;
	struct key_poll poll;
	struct query query;
	size_t sent; /* of the query's command */
	struct reply reply;
	struct timer deadline;
	usec_t first_key;        /* of a burst */
	usec_t last_key;         /* that came by itself */
	uint64_t fence_position; /* in the line's count of bytes */
	size_t turn;             /* the last asker */
};

void exchange_init(struct device *device);

/* Puts the next bytes, if there are any. */
bool exchange_send(struct device *device);
void exchange_receive(struct device *device, uint8_t byte);

/* When a new exchange could begin. */
usec_t exchange_due(const struct device *device);

/* Whether the module may be too busy to read, with its input buffer nearly full. */
bool exchange_is_crowded(const struct device *device);

/* Fails the query. Returns whether some of its reply may still come. */
bool exchange_abort(struct device *device);

/* For the poll. Entering a phase again repeats its bytes; ending the poll goes on to the next. */
void exchange_enter(struct device *device, enum exchange_phase phase);
void exchange_wait(struct device *device, usec_t patience);
void exchange_end_poll(struct device *device);
