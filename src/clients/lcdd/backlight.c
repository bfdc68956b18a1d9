#include "backlight.h"

#include <errno.h>
#include <string.h>

int backlight_change(struct backlight *backlight, const char *mode)
{
	if (strcmp(mode, "toggle") == 0) {
		if (backlight->is_set && !backlight->blinks && !backlight->flashes)
			backlight->is_on = !backlight->is_on;
		return 0;
	}

	if (strcmp(mode, "on") == 0)
		*backlight = (struct backlight){.is_on = true};
	else if (strcmp(mode, "off") == 0)
		*backlight = (struct backlight){.is_on = false};
	else if (strcmp(mode, "blink") == 0)
		backlight->blinks = true;
	else if (strcmp(mode, "flash") == 0)
		backlight->flashes = true;
	else
		return -EINVAL;

	backlight->is_set = true;
	return 0;
}

bool backlight_is_lit(struct backlight backlight, int64_t tick)
{
	const bool inverted =
		backlight.flashes ? tick % 8 == 7 : backlight.blinks && tick % 16 >= 14;

	return !backlight.is_set || backlight.is_on != inverted;
}
