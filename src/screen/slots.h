/* Shapes to codes: shares the module's eight glyph slots. Ready for use when zeroed. */
#pragma once

#include "orbitalfs/screen/frame.h"

/* What was drawn into a slot. It stays after its last use, in case it is wanted again. */
struct slot_entry {
	struct glyph glyph;
	uint64_t used_in; /* the number of the last frame that showed it; 0 for none */
};

struct slots {
	struct glyph user_glyphs[GLYPH_SLOTS];
	bool reserved[GLYPH_SLOTS];
	struct slot_entry entries[GLYPH_SLOTS];
	uint64_t frame_number;
};

/* NULL frees the slot. */
void slots_reserve(struct slots *slots, int slot, const struct glyph *glyph);

/* The user's glyph, else the one that the last frame used, else NULL. */
const struct glyph *slots_glyph(const struct slots *slots, int slot);

/*
 * Makes a frame of a shape for each cell. Shapes keep the slots they have. Free slots go to the new
 * shapes that fill the most cells, and the others get the nearest shape that can be shown.
 */
void slots_assign(struct slots *slots, const struct geometry *geometry, const uint32_t *shapes,
		  struct frame *frame);
