/* Big digits, built of a few pieces so that they leave slots for other things. */
#pragma once

#include "layout.h"

enum {
	MEDIUM_DIGIT_ROWS = 2,
	LARGE_DIGIT_ROWS = 4,
};

int digits_check(struct span text, struct problem *problem);

/* Draws checked text, clipped to the layout's box. Returns NEVER, since digits do not move. */
usec_t digits_draw(struct drawing drawing);
