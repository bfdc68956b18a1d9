#pragma once

#include <sys/types.h>

#include "orbitalfs/base/problem.h"

/* The device number of the orbitalfs that is on top at this path, or 0. It asks no filesystem. */
dev_t mountpoint_device(const char *path);

/* Clears away mounts whose daemon has died. -EBUSY if a live orbitalfs is there. */
int mountpoint_prepare(const char *path, struct problem *problem);
