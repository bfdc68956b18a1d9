#include "orbitalfs/screen/slots.h"

#include <string.h>

#include "orbitalfs/screen/shape.h"

/* One of the different shapes in a frame. */
struct wish {
	uint32_t shape;
	int cells;
	int code;
	bool drawable;
	struct glyph glyph;
};

struct wishes {
	struct wish list[MAX_CELLS];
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
	const struct tenant *tenant = &slots->tenants.of[slot];

	if (slots->reserved[slot])
		return &slots->user_glyphs[slot];
	return tenant->used_in && tenant->used_in == slots->frame_number ? &tenant->glyph : NULL;
}

/* Finds the slot that already has the glyph, and keeps it for this frame. */
static int claim_holder(struct slots *slots, const struct glyph *glyph)
{
	for (int slot = 0; slot < GLYPH_SLOTS; slot++) {
		struct tenant *tenant = &slots->tenants.of[slot];

		if (tenant->used_in && glyph_equal(&tenant->glyph, glyph)) {
			tenant->used_in = slots->frame_number;
			return slot;
		}
	}

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (slots->reserved[slot] && glyph_equal(&slots->user_glyphs[slot], glyph))
			return slot;
	return NO_CODE;
}

/* The slot unused for longest, which no cell is likely to show still. Users begin at slot 0. */
static int claim_vacancy(struct slots *slots, const struct glyph *glyph)
{
	uint64_t oldest = slots->frame_number;
	int vacancy = NO_CODE;

	for (int slot = GLYPH_SLOTS - 1; slot >= 0; slot--) {
		if (!slots->reserved[slot] && slots->tenants.of[slot].used_in < oldest) {
			oldest = slots->tenants.of[slot].used_in;
			vacancy = slot;
		}
	}

	if (vacancy != NO_CODE)
		slots->tenants.of[vacancy] = (struct tenant){*glyph, slots->frame_number};
	return vacancy;
}

/* Meets the wish if that needs no new glyph. */
static struct wish make_wish(struct slots *slots, enum rom rom, uint32_t shape)
{
	struct wish wish = {.shape = shape, .code = shape_rom_code(shape, rom)};

	if (shape < GLYPH_SLOTS) {
		wish.shape = slots->reserved[shape] ? shape : ' ';
		wish.code = (int)wish.shape;
	} else if (wish.code == NO_CODE && shape_draw(shape, &wish.glyph)) {
		wish.drawable = true;
		wish.code = claim_holder(slots, &wish.glyph);
	}
	return wish;
}

static struct wish *find_wish(struct wishes *wishes, uint32_t shape)
{
	for (int i = 0; i < wishes->count; i++)
		if (wishes->list[i].shape == shape)
			return &wishes->list[i];
	return NULL;
}

static struct wish *most_wanted(struct wishes *wishes)
{
	struct wish *best = NULL;

	for (struct wish *wish = wishes->list; wish < wishes->list + wishes->count; wish++)
		if (wish->drawable && wish->code == NO_CODE && (!best || wish->cells > best->cells))
			best = wish;
	return best;
}

static void house_newcomers(struct slots *slots, struct wishes *wishes)
{
	struct wish *wish;

	while ((wish = most_wanted(wishes))) {
		wish->code = claim_holder(slots, &wish->glyph);
		if (wish->code == NO_CODE)
			wish->code = claim_vacancy(slots, &wish->glyph);
		wish->drawable = false;
	}
}

static void settle_for_substitute(struct slots *slots, enum rom rom, struct wish *wish)
{
	const uint32_t wanted = wish->shape;

	for (int rank = 0; wish->code == NO_CODE; rank++) {
		*wish = make_wish(slots, rom, shape_substitute(wanted, rank));
		if (wish->code == NO_CODE && wish->drawable)
			wish->code = claim_vacancy(slots, &wish->glyph);
	}
}

static void begin_frame(struct slots *slots)
{
	slots->frame_number++;
	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (slots->reserved[slot])
			slots->tenants.of[slot].used_in = 0;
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
	struct wish *wish_of[MAX_CELLS];
	struct wishes wishes;

	begin_frame(slots);
	wishes.count = 0;
	for (int cell = 0; cell < cells; cell++) {
		wish_of[cell] = find_wish(&wishes, shapes[cell]);
		if (!wish_of[cell]) {
			wish_of[cell] = &wishes.list[wishes.count++];
			*wish_of[cell] = make_wish(slots, geometry->rom, shapes[cell]);
		}
		wish_of[cell]->cells++;
	}

	house_newcomers(slots, &wishes);
	for (int i = 0; i < wishes.count; i++)
		settle_for_substitute(slots, geometry->rom, &wishes.list[i]);

	memset(frame, 0, sizeof(*frame));
	for (int cell = 0; cell < cells; cell++) {
		frame->codes[cell] = (uint8_t)wish_of[cell]->code;
		frame->characters[cell] = shape_character(wish_of[cell]->shape);
	}
	export_glyphs(slots, frame);
}
