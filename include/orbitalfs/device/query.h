/* Questions for the module, and the parts that ask them. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/protocol/command.h"
#include "orbitalfs/protocol/reply.h"

struct device;

struct query {
	struct command command; /* may be empty: the fence alone shows that the module keeps up */
	int reply_length;       /* or REPLY_PACKETS */
	bool may_be_short;
	bool permanent;
	bool unfenced;  /* the module may be unable to answer afterwards */
	bool keys_only; /* I2C: only poll */
	/* Optional. `reply` is NULL if the query failed. */
	void (*done)(struct device *device, const struct reply *reply);
};

/* A source of queries. They take turns. */
struct asker {
	usec_t (*due)(const struct device *device);
	struct query (*ask)(struct device *device);
};

/* When the next is due. */
usec_t query_due(const struct device *device);

/* False if none is due now. */
bool query_take(struct device *device, struct query *query);

/* A key has come by itself, and more may follow at once. */
void query_defer_for_key(struct device *device);
