/*
 * The display is redrawn in passes. A pass goes forward from the cursor through all cells, round
 * the end, and writes those that differ. That order sends the fewest bytes, since each run of
 * changed cells is entered once, and it reaches every cell even if the frame never holds still.
 * Clearing the display and defining a slot both lose the place, so each may happen once a pass.
 *
 * A cell is in one of three states: it differs from the frame (due); it is believed right but a
 * refresh wants it sent again (to resend); or it is right. Cells to resend wait until none is due,
 * or until REFRESH_DELAY_PASSES have gone by. A slot is never redefined while a cell shows it: such
 * cells are blanked in one pass, and get their code in the next.
 *
 * A unit that takes only moves cannot be told not to scroll, and may do so when its last cell is
 * written. So that cell is written before the others are known, and never sent again while blank.
 */
#include "orbitalfs/screen/glass.h"

#include <string.h>

#include "redraw_pass.h"

enum {
	REFRESH_DELAY_PASSES = 4, /* how long real changes can keep a refresh waiting */
	UNKNOWN_CODE = 0xfe,      /* in no frame; such a cell may show any slot */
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
	memset(glass->codes, UNKNOWN_CODE, sizeof(glass->codes));
}

void glass_lose_cursor(struct glass *glass)
{
	glass->cursor = CURSOR_UNKNOWN;
}

static bool any(const struct glass *glass, const bool *cells)
{
	return memchr(cells, true, (size_t)geometry_cells(&glass->geometry));
}

void glass_doubt(struct glass *glass)
{
	const int cells = geometry_cells(&glass->geometry);

	if (!any(glass, glass->to_resend))
		glass->refresh_delay = REFRESH_DELAY_PASSES * cells;

	memset(glass->to_resend, true, (size_t)cells);
	glass->to_resend[cells - 1] = !glass->geometry.moves_only || glass->codes[cells - 1] != ' ';
	glass->slots_to_resend = UINT8_MAX;
	glass->cursor = CURSOR_UNKNOWN;
}

static unsigned slot_bit(uint8_t code)
{
	if (code == UNKNOWN_CODE)
		return UINT8_MAX;
	return code < GLYPH_SLOTS ? 1U << code : 0;
}

static unsigned stale_slots(const struct glass *glass, const struct frame *frame, unsigned shown)
{
	unsigned stale = ~glass->defined_slots | (glass->slots_to_resend & ~shown);

	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		if (!glyph_equal(&glass->slots[slot], &frame->slots[slot]))
			stale |= slot_bit(slot);
	return stale & frame->used_slots;
}

/* A cell that waits for its glyph stays as it is, unless it shows a slot that must be redefined. */
static void find_work(const struct glass *glass, const struct frame *frame, struct work *work)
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

static int pass_start(const struct glass *glass, const bool *due)
{
	if (glass->cursor != CURSOR_UNKNOWN)
		return glass->cursor;
	return glass->in_pass ? glass->reached : redraw_cheapest_start(&glass->geometry, due);
}

/* Bytes to redraw without clearing. Cells that wait for a slot still shown take a second pass. */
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
	return redraw_pass_cost(&glass->geometry, first, pass_start(glass, first), glass->cursor) +
	       redraw_pass_cost(&glass->geometry, second, 0, CURSOR_UNKNOWN);
}

/* Whether clearing first sends fewer bytes. A refresh never clears, so its cells do not count. */
static bool clearing_pays(const struct glass *glass, const struct frame *frame,
			  const struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);
	bool has_text[MAX_CELLS];

	if (glass->geometry.moves_only || glass->cleared_in_pass || !work->any_due)
		return false;

	for (int cell = 0; cell < cells; cell++)
		has_text[cell] = frame->codes[cell] != ' ';
	return CLEAR_COST + redraw_pass_cost(&glass->geometry, has_text, 0,
					     work->stale ? CURSOR_UNKNOWN : 0) <
	       cost_of_keeping(glass, frame, work);
}

static struct stroke stroke_towards_due_cell(const struct glass *glass, const struct work *work)
{
	const int cells = geometry_cells(&glass->geometry);
	const int target = redraw_next_due(work->due, pass_start(glass, work->due), cells);

	if (redraw_walk_cost(&glass->geometry, glass->cursor, target) <=
	    redraw_jump_cost(&glass->geometry, target))
		return (struct stroke){STROKE_PUT, glass->cursor, work->goals[glass->cursor]};
	if (redraw_jump_cost(&glass->geometry, target) < MOVE_COST)
		return (struct stroke){STROKE_HOME};
	return (struct stroke){STROKE_MOVE, target};
}

/* Defining a slot loses the cursor, so it waits while the cursor stands on a cell that is due. */
static unsigned slots_to_define(const struct glass *glass, const struct work *work, unsigned wanted)
{
	if (!work->any_due)
		return wanted;
	if (glass->cursor != CURSOR_UNKNOWN && work->due[glass->cursor])
		return 0;
	return wanted & ~glass->defined_in_pass;
}

bool glass_next_stroke(const struct glass *glass, const struct frame *frame, struct stroke *stroke)
{
	struct work work;

	find_work(glass, frame, &work);
	const bool refreshing = !glass->refresh_delay || !(work.any_due || work.stale);
	const unsigned to_resend = glass->slots_to_resend & frame->used_slots & ~work.stale;
	const unsigned definable = (work.stale & ~work.shown) | (refreshing ? to_resend : 0);
	const unsigned slots = slots_to_define(glass, &work, definable);

	/* Unknown cells are cleared. Where that cannot be done, they are due like any other. */
	const bool must_clear = glass->codes[0] == UNKNOWN_CODE && !glass->geometry.moves_only;

	if (!must_clear && slots) {
		*stroke = (struct stroke){STROKE_DEFINE, ffs((int)slots) - 1};
		return true;
	}
	if (must_clear || clearing_pays(glass, frame, &work)) {
		*stroke = (struct stroke){STROKE_CLEAR};
		return true;
	}

	const int last = geometry_cells(&glass->geometry) - 1;
	for (int cell = 0; refreshing && cell <= last; cell++)
		work.due[cell] |= glass->to_resend[cell];
	if (glass->codes[last] == UNKNOWN_CODE)
		memset(work.due, false, (size_t)last);
	work.any_due = any(glass, work.due);
	if (work.any_due)
		*stroke = stroke_towards_due_cell(glass, &work);
	return work.any_due;
}

static void begin_pass(struct glass *glass)
{
	glass->cleared_in_pass = false;
	glass->defined_in_pass = 0;
}

static void move_cursor(struct glass *glass, int cell)
{
	if (cell < glass->reached)
		begin_pass(glass);
	glass->cursor = glass->reached = cell;
}

static void apply_clear(struct glass *glass)
{
	memset(glass->codes, ' ', sizeof(glass->codes));
	memset(glass->to_resend, false, sizeof(glass->to_resend));
	glass->cleared_in_pass = true;
	glass->cursor = glass->reached = 0;
}

static void apply_put(struct glass *glass, uint8_t code)
{
	if (glass->cursor == CURSOR_UNKNOWN) {
		memset(glass->codes, UNKNOWN_CODE, sizeof(glass->codes));
		return;
	}

	glass->codes[glass->cursor] = code;
	glass->to_resend[glass->cursor] = false;
	glass->refresh_delay = MAX(glass->refresh_delay - 1, 0);

	const int after = redraw_cursor_after(&glass->geometry, glass->cursor);
	move_cursor(glass, (glass->cursor + 1) % geometry_cells(&glass->geometry));
	glass->cursor = after;
}

static void apply_define(struct glass *glass, int slot, const struct glyph *glyph)
{
	glass->slots[slot] = *glyph;
	glass->defined_slots |= slot_bit(slot);
	glass->defined_in_pass |= slot_bit(slot);
	glass->slots_to_resend &= ~slot_bit(slot);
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

	find_work(glass, frame, &work);
	if (!work.any_due && !work.stale) {
		glass->in_pass = false;
		begin_pass(glass);
	} else if (stroke->kind != STROKE_DEFINE) {
		glass->in_pass = true;
	}
}
