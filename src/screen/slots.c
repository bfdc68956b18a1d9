#include "slots.h"

#include <string.h>

#include "shape.h"

/* One of the different shapes in a frame, and the code that it gets. */
struct shape_request {
	uint32_t shape;
	int cells;
	int code;
	bool drawable;
	struct glyph glyph;
};

struct shape_requests {
	struct shape_request list[MAX_CELLS];
	int count;
};

void slots_reserve(struct slots *slots, int slot, const struct glyph *glyph)
{
	if (glyph)
		slots->user_glyphs[slot] = *glyph;
	slots->reserved[slot] = glyph;
}

const struct glyph *slots_glyph(const struct slots *slots, int slot)
{
	const struct slot_entry *entry = &slots->entries[slot];

	if (slots->reserved[slot])
		return &slots->user_glyphs[slot];
	return entry->used_in && entry->used_in == slots->frame_number ? &entry->glyph : NULL;
}

/* Finds the slot that already has the glyph, and keeps it for this frame. */
static int reuse_slot(struct slots *slots, const struct glyph *glyph)
{
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		struct slot_entry *entry = &slots->entries[slot];

		if (entry->used_in && glyph_equal(&entry->glyph, glyph)) {
			entry->used_in = slots->frame_number;
			return slot;
		}
	}

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (slots->reserved[slot] && glyph_equal(&slots->user_glyphs[slot], glyph))
			return slot;
	return NO_CODE;
}

/*
 * Takes the slot that has been unused for longest, which no cell is likely to show still. Among
 * equals it takes the highest, since users number their own glyphs from 0.
 */
static int take_free_slot(struct slots *slots, const struct glyph *glyph)
{
	uint64_t oldest = slots->frame_number;
	int free_slot = NO_CODE;

	for (int slot = GLYPH_SLOTS - 1; slot >= 0; slot--) {
		if (!slots->reserved[slot] && slots->entries[slot].used_in < oldest) {
			oldest = slots->entries[slot].used_in;
			free_slot = slot;
		}
	}

	if (free_slot != NO_CODE)
		slots->entries[free_slot] = (struct slot_entry){*glyph, slots->frame_number};
	return free_slot;
}

/* The request has its code at once if the ROM or a slot already holds the shape. */
static struct shape_request request_shape(struct slots *slots, const struct geometry *geometry,
					  uint32_t shape)
{
	struct shape_request request = {.shape = shape,
					.code = shape_rom_code(shape, geometry->rom)};

	if (shape < GLYPH_SLOTS) {
		request.shape = slots->reserved[shape] && !geometry->no_glyphs ? shape : ' ';
		request.code = (int)request.shape;
	} else if (request.code == NO_CODE && !geometry->no_glyphs &&
		   shape_draw(shape, &request.glyph)) {
		request.drawable = true;
		request.code = reuse_slot(slots, &request.glyph);
	}
	return request;
}

static struct shape_request *find_request(struct shape_requests *requests, uint32_t shape)
{
	for (int i = 0; i < requests->count; i++)
		if (requests->list[i].shape == shape)
			return &requests->list[i];
	return NULL;
}

static struct shape_request *most_cells_waiting(struct shape_requests *requests)
{
	struct shape_request *best = NULL;

	for (struct shape_request *request = requests->list;
	     request < requests->list + requests->count; request++)
		if (request->drawable && request->code == NO_CODE &&
		    (!best || request->cells > best->cells))
			best = request;
	return best;
}

static void assign_free_slots(struct slots *slots, struct shape_requests *requests)
{
	struct shape_request *request;

	while ((request = most_cells_waiting(requests))) {
		request->code = reuse_slot(slots, &request->glyph);
		if (request->code == NO_CODE)
			request->code = take_free_slot(slots, &request->glyph);
		request->drawable = false;
	}
}

static void assign_substitute(struct slots *slots, const struct geometry *geometry,
			      struct shape_request *request)
{
	const uint32_t wanted = request->shape;

	for (int rank = 0; request->code == NO_CODE; rank++) {
		*request = request_shape(slots, geometry, shape_substitute(wanted, rank));
		if (request->code == NO_CODE && request->drawable)
			request->code = take_free_slot(slots, &request->glyph);
	}
}

static void export_glyphs(const struct slots *slots, struct frame *frame)
{
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		const struct glyph *glyph = slots_glyph(slots, slot);

		if (glyph) {
			frame->slots[slot] = *glyph;
			frame->used_slots |= 1 << slot;
		}
	}
}

void slots_assign(struct slots *slots, const struct geometry *geometry, const uint32_t *shapes,
		  struct frame *frame)
{
	const int cells = geometry_cells(geometry);
	struct shape_request *request_of[MAX_CELLS];
	struct shape_requests requests;

	slots->frame_number++;
	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (slots->reserved[slot])
			slots->entries[slot].used_in = 0;

	requests.count = 0;
	for (int cell = 0; cell < cells; cell++) {
		request_of[cell] = find_request(&requests, shapes[cell]);
		if (!request_of[cell]) {
			request_of[cell] = &requests.list[requests.count++];
			*request_of[cell] = request_shape(slots, geometry, shapes[cell]);
		}
		request_of[cell]->cells++;
	}

	assign_free_slots(slots, &requests);
	for (int i = 0; i < requests.count; i++)
		assign_substitute(slots, geometry, &requests.list[i]);

	memset(frame, 0, sizeof(*frame));
	for (int cell = 0; cell < cells; cell++) {
		frame->codes[cell] = (uint8_t)request_of[cell]->code;
		frame->characters[cell] = shape_character(request_of[cell]->shape);
	}
	if (!geometry->no_glyphs)
		export_glyphs(slots, frame);
}
