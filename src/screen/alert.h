/* A word-wrapped message. One that is longer than the glass is shown a screenful at a time. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/screen/frame.h"

enum { MAX_ALERT_ROWS = 16 };

/* Not showing when zeroed. */
struct alert {
	uint32_t rows[MAX_ALERT_ROWS][MAX_COLUMNS];
	int row_count;
	usec_t raised_at;
	usec_t ends_at;
};

void alert_raise(struct alert *alert, const struct geometry *geometry, struct span text, usec_t now,
		 usec_t duration);
bool alert_is_showing(const struct alert *alert, usec_t now);

/* Gives every cell a shape. Returns when one next changes. */
usec_t alert_draw(const struct alert *alert, const struct geometry *geometry, usec_t now,
		  uint32_t *cells);
