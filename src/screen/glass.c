/*
 * Drawing goes round the glass in laps, always onward from the cursor. That order is the cheapest,
 * since each run of changed cells is entered once and by its cheapest way, and it is fair when the
 * frame never holds still. Whatever sets a lap back, a clear or a slot's definition, is allowed
 * once in it.
 */
#include "orbitalfs/screen/glass.h"

#include <string.h>

#include "orbitalfs/screen/lap.h"

enum {
	PATIENCE_LAPS = 4, /* how long real changes can keep a refresh waiting */
};

/* What is left to do. The masks have a bit for each slot. */
struct work {
	unsigned shown;           /* some cell points at it */
	unsigned stale;           /* it lacks the frame's glyph */
	uint8_t goals[MAX_CELLS]; /* the best that each cell can be given now */
	bool due[MAX_CELLS];
	bool any_due;
};

void glass_init(struct glass *glass, const struct geometry *geometry)
{
	*glass = (struct glass){.geometry = *geometry, .cursor = CURSOR_UNKNOWN};
}

static bool any(const struct glass *glass, const bool *cells)
{
	return memchr(cells, true, (size_t)geometry_cells(&glass->geometry));
}

void glass_doubt(struct glass *glass)
{
	const int cells = geometry_cells(&glass->geometry);

	if (!any(glass, glass->doubted))
		glass->patience = PATIENCE_LAPS * cells;

	memset(glass->doubted, true, (size_t)cells);
	glass->doubted_slots = UINT8_MAX;
	glass->cursor = CURSOR_UNKNOWN;
}

static unsigned slot_bit(uint8_t code)
{
	return code < GLYPH_SLOTS ? 1U << code : 0;
}

static unsigned stale_slots(const struct glass *glass, const struct frame *frame, unsigned shown)
{
	unsigned stale = ~glass->defined_slots | (glass->doubted_slots & ~shown);

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (!glyph_equal(&glass->slots[slot], &frame->slots[slot]))
			stale |= slot_bit(slot);
	return stale & frame->used_slots;
}

/* A cell whose glyph is not ready stays as it is, unless it holds up a definition itself. */
static void survey(const struct glass *glass, const struct frame *frame, struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);

	*work = (struct work){0};
	for (int cell = 0; cell < cells; cell++)
		work->shown |= slot_bit(glass->codes[cell]);
	work->stale = stale_slots(glass, frame, work->shown);

	for (int cell = 0; cell < cells; cell++) {
		const uint8_t code = glass->codes[cell];
		const uint8_t meanwhile = slot_bit(code) & work->stale ? ' ' : code;
		const bool ready = !(slot_bit(frame->codes[cell]) & work->stale);

		work->goals[cell] = ready ? frame->codes[cell] : meanwhile;
		work->due[cell] = work->goals[cell] != code;
	}
	work->any_due = any(glass, work->due);
}

static void add_doubts(const struct glass *glass, struct work *work)
{
	for (int cell = 0; cell < geometry_cells(&glass->geometry); cell++)
		work->due[cell] |= glass->doubted[cell];
	work->any_due = any(glass, work->due);
}

static int lap_start(const struct glass *glass, const bool *due)
{
	if (glass->cursor != CURSOR_UNKNOWN)
		return glass->cursor;
	return glass->behind ? glass->reached
			     : lap_cheapest_start(due, geometry_cells(&glass->geometry));
}

/* A slot that is still shown cannot be defined until after one lap, so its cells take a second. */
static int cost_of_keeping(const struct glass *glass, const struct frame *frame,
			   const struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);
	bool first[MAX_CELLS];
	bool second[MAX_CELLS];

	for (int cell = 0; cell < cells; cell++) {
		const unsigned awaited = slot_bit(frame->codes[cell]) & work->stale;

		first[cell] = work->due[cell] || awaited & ~work->shown;
		second[cell] = awaited & work->shown;
	}
	return lap_cost(first, cells, lap_start(glass, first), glass->cursor) +
	       lap_cost(second, cells, 0, CURSOR_UNKNOWN);
}

/* Doubts do not count: a refresh never clears. */
static bool clearing_pays(const struct glass *glass, const struct frame *frame,
			  const struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);
	bool inked[MAX_CELLS];

	if (glass->cleared_in_lap || !work->any_due)
		return false;

	for (int cell = 0; cell < cells; cell++)
		inked[cell] = frame->codes[cell] != ' ';
	return CLEAR_COST + lap_cost(inked, cells, 0, work->stale ? CURSOR_UNKNOWN : 0) <
	       cost_of_keeping(glass, frame, work);
}

static struct stroke approach(const struct glass *glass, const struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);
	const int target = lap_next_due(work->due, lap_start(glass, work->due), cells);

	if (lap_walk_cost(glass->cursor, target, cells) <= lap_jump_cost(target))
		return (struct stroke){STROKE_PUT, glass->cursor, work->goals[glass->cursor]};
	if (lap_jump_cost(target) < MOVE_COST)
		return (struct stroke){STROKE_HOME};
	return (struct stroke){STROKE_MOVE, target};
}

/* A definition loses the cursor, so it waits for as long as the cursor is of use where it is. */
static unsigned slots_to_define(const struct glass *glass, const struct work *work, unsigned wanted)
{
	if (!work->any_due)
		return wanted;
	if (glass->cursor != CURSOR_UNKNOWN && work->due[glass->cursor])
		return 0;
	return wanted & ~glass->defined_in_lap;
}

bool glass_next_stroke(const struct glass *glass, const struct frame *frame, struct stroke *stroke)
{
	struct work work;

	survey(glass, frame, &work);
	const bool refreshing = !glass->patience || !(work.any_due || work.stale);
	const unsigned doubted = glass->doubted_slots & frame->used_slots & ~work.stale;
	const unsigned definable = (work.stale & ~work.shown) | (refreshing ? doubted : 0);
	const unsigned slots = slots_to_define(glass, &work, definable);

	if (glass->known && slots) {
		*stroke = (struct stroke){STROKE_DEFINE, ffs((int)slots) - 1};
		return true;
	}
	if (!glass->known || clearing_pays(glass, frame, &work)) {
		*stroke = (struct stroke){STROKE_CLEAR};
		return true;
	}

	if (refreshing)
		add_doubts(glass, &work);
	if (work.any_due)
		*stroke = approach(glass, &work);
	return work.any_due;
}

static void begin_lap(struct glass *glass)
{
	glass->cleared_in_lap = false;
	glass->defined_in_lap = 0;
}

static void move_cursor(struct glass *glass, int cell)
{
	if (cell < glass->reached)
		begin_lap(glass);
	glass->cursor = glass->reached = cell;
}

static void apply_clear(struct glass *glass)
{
	memset(glass->codes, ' ', sizeof(glass->codes));
	memset(glass->doubted, false, sizeof(glass->doubted));
	glass->known = glass->cleared_in_lap = true;
	glass->cursor = glass->reached = 0;
}

static void apply_put(struct glass *glass, uint8_t code)
{
	if (glass->cursor == CURSOR_UNKNOWN) {
		glass->known = false;
		return;
	}

	glass->codes[glass->cursor] = code;
	glass->doubted[glass->cursor] = false;
	glass->patience = MAX(glass->patience - 1, 0);
	move_cursor(glass, (glass->cursor + 1) % geometry_cells(&glass->geometry));
}

static void apply_define(struct glass *glass, int slot, const struct glyph *glyph)
{
	glass->slots[slot] = *glyph;
	glass->defined_slots |= slot_bit(slot);
	glass->defined_in_lap |= slot_bit(slot);
	glass->doubted_slots &= ~slot_bit(slot);
	glass->cursor = CURSOR_UNKNOWN;
}

void glass_apply(struct glass *glass, const struct frame *frame, const struct stroke *stroke)
{
	struct work work;

	if (stroke->kind == STROKE_CLEAR)
		apply_clear(glass);
	else if (stroke->kind == STROKE_PUT)
		apply_put(glass, stroke->code);
	else if (stroke->kind == STROKE_DEFINE)
		apply_define(glass, stroke->target, &frame->slots[stroke->target]);
	else
		move_cursor(glass, stroke->kind == STROKE_MOVE ? stroke->target : 0);

	survey(glass, frame, &work);
	if (!work.any_due && !work.stale) {
		glass->behind = false;
		begin_lap(glass);
	} else if (stroke->kind != STROKE_DEFINE) {
		glass->behind = true;
	}
}
