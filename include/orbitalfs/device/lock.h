/*
 * The data lock. The module cannot report it, so in doubt the stricter level is assumed. Whatever
 * was accepted while it was open is sent before it closes, however soon the user closes it again.
 */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/device/query.h"

struct data_lock {
	int wanted;  /* refuses writes from the moment it is written */
	int loosest; /* what has been locked throughout since the lock last closed */
	int known;   /* holds back commands */
	int sending;
};

extern const struct asker lock_asker;

/* With `trial` it is only checked. -ENODEV, -EDQUOT. */
int lock_set(struct device *device, int level, bool trial, struct problem *problem);

/* `scope` is of enum lock; LOCK_COMMANDS covers every scope. -EPERM. */
int lock_check(const struct device *device, int scope, struct problem *problem);
bool lock_blocks(const struct device *device, int scope);

bool lock_must_open(const struct data_lock *lock);
bool lock_is_settled(const struct data_lock *lock);

/* The module has been sent this level. */
void lock_take(struct device *device, int level);

/* After the module was away: it has the stored level, or the one that it starts with. */
void lock_assume(struct device *device, bool answered);

/* Whether a stored level would explain a module that does not answer. */
bool lock_may_silence(const struct device *device);
