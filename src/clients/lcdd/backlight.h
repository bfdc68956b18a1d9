/* What a client, or one of its screens, wants of the backlight. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

/* When zeroed it is "open": it leaves the choice to another. */
struct backlight {
	bool is_set;
	bool is_on;
	bool blinks;
	bool flashes;
};

/* Applies on, off, toggle, blink or flash. Returns -EINVAL for any other mode. */
int backlight_change(struct backlight *backlight, const char *mode);

bool backlight_is_lit(struct backlight backlight, int64_t tick);
