/* Numbers drawn as a bar or a sparkline. */
#pragma once

#include "orbitalfs/screen/layout.h"

/* Kept as written, so that it follows a change of range. */
struct sample {
	double number;
	bool is_percentage;
};

/* Ready for use when zeroed. */
struct gauge {
	struct sample *samples; /* newest first */
	int count;
};

/* `text` is trimmed and not empty. */
int gauge_parse(struct span text, struct sample *sample, struct problem *problem);

/* Keeps the newest `limit` samples. */
int gauge_add(struct gauge *gauge, struct sample sample, int limit);
void gauge_finish(struct gauge *gauge);

/* Fills the layout's box from `corner`, in rows `stride` cells apart. There must be a sample. */
void gauge_draw(const struct gauge *gauge, const struct layout *layout, uint32_t *corner,
		int stride);
