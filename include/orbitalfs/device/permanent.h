/*
 * Writes to permanent memory, in order. Each is in the state file before its first byte is sent,
 * and stays marked there until the module has confirmed it, so that a later start can finish it.
 */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/device/item.h"
#include "orbitalfs/device/query.h"

struct permanent {
	enum item queue[ITEM_COUNT + 1]; /* the first may be on its way, and also wait again */
	size_t length;
	enum { PERMANENT_WAITING, PERMANENT_SENDING, PERMANENT_CHECKING } progress;
	int attempts;
	int number;               /* the value on its way, if it is a number */
	bool in_step[ITEM_COUNT]; /* the module has the stored value, or it is in the queue */
	bool failed[ITEM_COUNT];  /* its last write failed, and nobody has been told */
	uint64_t writes;
};

extern const struct asker permanent_asker;

/* Once the model is known: queues what an earlier run left unfinished. */
void permanent_load(struct device *device);

/* With `trial` the write is only checked. -ENODEV, -EPERM, -EDQUOT. */
int permanent_write(struct device *device, enum item item, struct span value, bool trial,
		    struct problem *problem);
int permanent_write_number(struct device *device, enum item item, int number, bool trial,
			   struct problem *problem);

/* Whether the last write of this item failed. Each failure is reported once. */
bool permanent_take_failure(struct device *device, enum item item);

/* How many bytes the module may still be waiting for, after a write that was cut short. */
int permanent_unfinished(const struct device *device);

/* The module has just been identified; `returned` if it was offline before. */
void permanent_connected(struct device *device, bool returned);

/* For the sender. Dequeuing ends the first write, with a reason if it has failed. */
bool permanent_is_waiting(const struct permanent *permanent, enum item item);
void permanent_dequeue(struct device *device, const char *failure);
