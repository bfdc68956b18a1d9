/* The user's names for keys, as lines of CODE NAME. */
#pragma once

#include "orbitalfs/device/device.h"

/* Empty if the code has no name. */
struct span keymap_name(struct span map, int wanted);

/* Checks a user's text, and appends it to `map` in its one stored form. */
int keymap_parse(struct span text, const uint8_t down_codes[KEY_COUNT], struct buffer *map,
		 struct problem *problem);
