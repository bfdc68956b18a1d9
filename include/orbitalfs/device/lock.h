/* The data lock. The module cannot report it, so in doubt the stricter level is assumed. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/protocol/command.h"

struct device;

struct data_lock {
	int wanted; /* refuses writes from the moment it is written */
	int known;  /* holds back commands */
};

/* `scope` is of enum lock; LOCK_COMMANDS covers every scope. -EPERM. */
int lock_check(const struct device *device, int scope, struct problem *problem);
bool lock_blocks(const struct device *device, int scope);

/* Whether what was written before this level was asked for has been sent. */
bool lock_can_close(const struct device *device, int level);

/* Unlocks a module that is silent, as another program may have locked it. False if none is. */
bool lock_open_unheard(struct device *device, bool trial);

/* After the module was away: it has the stored level, or the one that it starts with. */
void lock_assume(struct device *device, bool answered);

/* Whether a stored level would explain a module that does not answer. */
bool lock_may_silence(const struct device *device);
