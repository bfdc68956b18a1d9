#pragma once

#include "orbitalfs/base/problem.h"

/* Clears away mounts whose daemon has died. -EBUSY if a live orbitalfs is there. */
int mountpoint_prepare(const char *path, struct problem *problem);
