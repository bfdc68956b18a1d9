/* Each item may be written 50 times, and earns one write back each hour, across restarts too. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/device/item.h"

/* -EDQUOT. */
int wear_check(const struct device *device, enum item item, struct problem *problem);
void wear_count(struct device *device, enum item item);
