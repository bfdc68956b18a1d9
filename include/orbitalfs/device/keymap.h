/* The user's names for keys: lines of CODE NAME, kept in the state. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/base/span.h"

enum { KEY_NAME_LIMIT = 32 };

struct device;

struct span keymap_text(const struct device *device);

/* Empty if it has none. */
struct span keymap_name(const struct device *device, int code);

/* With `trial` the text is only checked. */
int keymap_set(struct device *device, struct span text, bool trial, struct problem *problem);
