/* Numbers drawn as a bar or a sparkline. */
#pragma once

#include "layout.h"

/* Kept as written, so that it follows a change of range. */
struct sample {
	double number;
	bool is_percentage;
};

/* Ready for use when zeroed. */
struct gauge {
	struct sample samples[MAX_COLUMNS]; /* newest first */
	int count;
};

/* `text` is trimmed and not empty. */
int gauge_parse(struct span text, struct sample *sample, struct problem *problem);

/* Keeps the newest `limit` samples. */
void gauge_add(struct gauge *gauge, struct sample sample, int limit);

/* Each fills the layout's box, and returns NEVER, since a bar does not move by itself. */
usec_t gauge_draw_hbar(struct drawing drawing);
usec_t gauge_draw_columns(struct drawing drawing);
