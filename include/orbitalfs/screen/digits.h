/* Big digits, built of a few pieces so that they leave slots for other things. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/base/span.h"

enum {
	MEDIUM_DIGIT_ROWS = 2,
	LARGE_DIGIT_ROWS = 4,
};

int digits_check(struct span text, struct problem *problem);

/* Draws checked text from `corner`, in rows `stride` cells apart, and clips it at `width`. */
void digits_draw(struct span text, int width, int height, uint32_t *corner, int stride);
