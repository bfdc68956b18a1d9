/*
 * Keeps the glass equal to the screen. The screen is rendered into a frame only when the wire has
 * room, so a flood of writes costs one render a batch. Two things interrupt that:
 *
 *   finishing  a sync or a raw command waits for this very frame, so no newer one is rendered
 *   lent       raw commands have the glass, from the first until they are all sent and the screen
 *              has changed again
 */
#include <errno.h>

#include "orbitalfs/screen/glass.h"
#include "parts.h"

struct display {
	const struct context *context;
	struct settings *settings;
	const struct data_lock *lock;

	struct geometry geometry;
	struct screen *screen;
	struct frame frame;
	struct glass glass;
	uint64_t sent_until; /* the count of bytes sent, as of the last stroke */
	int cursor;
	int cursor_override;
	struct timer timer; /* for when the screen next changes by itself */

	bool stale; /* the screen has changed since the frame was rendered */
	bool finishing;
	bool raw_is_newest; /* no text was written after the last raw command */
	bool raw_is_waiting;
};

void display_invalidate(struct display *display)
{
	display->stale = true;
	context_changed(display->context);
}

static void handle_timer(void *self)
{
	display_invalidate(self);
}

struct screen *display_screen(const struct display *display)
{
	return display->screen;
}

const struct geometry *display_geometry(const struct display *display)
{
	return &display->geometry;
}

int display_cursor(const struct display *display)
{
	return display->cursor;
}

void display_set_cursor(struct display *display, int cell)
{
	display->cursor = cell;
}

void display_override_cursor(struct display *display, int cell)
{
	if (display->cursor_override != cell)
		link_wake(display->context->link);
	display->cursor_override = cell;
}

bool display_is_stale(const struct display *display)
{
	return display->stale;
}

bool display_is_finishing(const struct display *display)
{
	return display->finishing;
}

static bool is_lent(const struct display *display)
{
	return display->raw_is_newest || display->raw_is_waiting;
}

static void set_raw(struct display *display, bool is_newest, bool is_waiting)
{
	display->raw_is_newest = is_newest;
	display->raw_is_waiting = is_waiting;
	settings_lend_text_modes(display->settings, is_lent(display));
}

void display_changed(struct display *display)
{
	set_raw(display, false, display->raw_is_waiting);
	display_invalidate(display);
}

/* Returns whether there is a new frame. */
static bool render(struct display *display)
{
	if (!display->stale || display->finishing)
		return false;

	display->stale = false;
	timer_set(&display->timer, screen_render(display->screen, clock_now(), &display->frame));
	return true;
}

static bool can_draw(const struct display *display)
{
	return (display->finishing || !is_lent(display)) &&
	       !lock_blocks(display->lock, LOCK_DISPLAY);
}

/* Under a lock the glass keeps the last frame, unless the lock was there before any. */
const struct frame *display_frame(struct display *display)
{
	if (!display->context->status->online || is_lent(display))
		return NULL;
	if (!can_draw(display))
		return display->sent_until ? &display->frame : NULL;

	render(display);
	return &display->frame;
}

/* Holds the picture as it is now until all of it has been sent. */
static void mark(void *self)
{
	struct display *display = self;

	if (is_lent(display) || !can_draw(display))
		return;

	display->finishing = false;
	render(display);
	display->finishing = true;
}

static bool has_marked(const void *self)
{
	return display_is_finishing(self);
}

void display_lend(struct display *display)
{
	mark(display);
	set_raw(display, true, true);
}

void display_note_raw(struct display *display, bool more_waiting)
{
	glass_init(&display->glass, &display->geometry);
	set_raw(display, display->raw_is_newest, more_waiting);
}

static bool next_stroke(const struct display *display, struct stroke *stroke)
{
	const bool cursor_shows = settings_target(display->settings, SETTING_BLOCK_CURSOR) > 0 ||
				  settings_target(display->settings, SETTING_UNDERLINE_CURSOR) > 0;

	if (glass_next_stroke(&display->glass, &display->frame, stroke))
		return true;

	const int cell =
		display->cursor_override == UNKNOWN ? display->cursor : display->cursor_override;
	*stroke = (struct stroke){.kind = STROKE_MOVE, .target = cell};
	return cursor_shows && display->glass.cursor != cell;
}

static void put_stroke(const struct display *display, const struct stroke *stroke,
		       struct wire *wire)
{
	const int columns = display->geometry.columns;
	const int target = stroke->target;

	switch (stroke->kind) {
	case STROKE_CLEAR:
		wire_put_command(wire, COMMAND(OP_CLEAR));
		break;
	case STROKE_HOME:
		wire_put_command(wire, COMMAND(OP_HOME));
		break;
	case STROKE_MOVE:
		wire_put_command(wire, command_move(target % columns, target / columns));
		break;
	case STROKE_PUT:
		wire_put(wire, &stroke->code, 1);
		break;
	case STROKE_DEFINE:
		wire_put_command(wire,
				 command_define_glyph(target, display->frame.slots[target].rows));
		break;
	}
}

/* One lost byte must not turn "9%" into a change of baud rate. A move in between prevents it. */
static void avoid_hazard(const struct display *display, struct stroke *stroke,
			 const struct wire *wire)
{
	if (stroke->kind == STROKE_HOME && command_is_hazard(display->frame.codes[0]))
		*stroke = (struct stroke){.kind = STROKE_MOVE, .target = 0};
	if (stroke->kind == STROKE_PUT && wire_exposes_next_byte(wire) &&
	    command_is_hazard(stroke->code))
		*stroke = (struct stroke){.kind = STROKE_MOVE, .target = display->glass.cursor};
}

/* The end of a frame that was waited for counts as work, since others can go on then. */
static bool send(void *self, struct wire *wire)
{
	struct display *display = self;
	const bool was_finishing = display->finishing;
	struct stroke stroke;

	/* The listener hears of each frame, so that it misses no page that shows only briefly. */
	if (can_draw(display) && render(display))
		display->context->listener.changed(display->context->listener.data);

	/* On some units any command moves the cursor, and something else may have sent one. */
	if (display->context->status->bytes_sent != display->sent_until)
		glass_lose_cursor(&display->glass);

	if (!can_draw(display) || !next_stroke(display, &stroke)) {
		display->finishing = false;
		return was_finishing;
	}

	/* A move and the character after it go together, so that nothing can come between them. */
	do {
		avoid_hazard(display, &stroke, wire);
		put_stroke(display, &stroke, wire);
		glass_apply(&display->glass, &display->frame, &stroke);
	} while ((stroke.kind == STROKE_MOVE || stroke.kind == STROKE_HOME) &&
		 next_stroke(display, &stroke) && stroke.kind == STROKE_PUT);

	display->sent_until = display->context->status->bytes_sent;
	return true;
}

static unsigned needed_scopes(const void *self)
{
	const struct display *display = self;
	struct stroke stroke;
	const bool undrawn = can_draw(display) && (display->stale || next_stroke(display, &stroke));

	return undrawn || display->raw_is_waiting ? LOCK_DISPLAY : 0;
}

static int load(void *self)
{
	struct display *display = self;
	const struct profile *profile = display->context->profile;
	const bool is_generic = !profile_has(profile, FEATURE_COMMANDS);
	const enum rom plain_rom = is_generic ? ROM_ASCII : ROM_BASIC;

	display->geometry = (struct geometry){
		.columns = profile->columns,
		.rows = profile->rows,
		.rom = profile_has(profile, FEATURE_VFD_ROM) ? ROM_VFD : plain_rom,
		.no_wrap = !profile_has(profile, FEATURE_WRAP),
		.moves_only = is_generic,
		.no_glyphs = !profile_has(profile, FEATURE_GLYPHS),
	};
	display->stale = true;
	if (display->screen) {
		screen_set_geometry(display->screen, &display->geometry);
		return 0;
	}

	display->screen = screen_create(&display->geometry);
	glass_init(&display->glass, &display->geometry);
	return display->screen ? 0 : -ENOMEM;
}

/* A picture that is only in doubt is sent again without clearing, so that it does not flicker. */
static void forget(void *self, enum link_event why)
{
	struct display *display = self;

	if (why == LINK_CONNECTED)
		glass_init(&display->glass, &display->geometry);
	glass_doubt(&display->glass);
}

static void drop(void *self)
{
	set_raw(self, false, false);
}

static void finish(void *self)
{
	struct display *display = self;

	timer_cancel(&display->timer);
	screen_destroy(display->screen);
}

static const struct part_ops ops = {
	.load = load,
	.forget = forget,
	.drop = drop,
	.send = send,
	.mark = mark,
	.has_marked = has_marked,
	.needed_scopes = needed_scopes,
	.finish = finish,
};

struct display *display_create(const struct context *context, struct settings *settings,
			       const struct data_lock *lock)
{
	struct display *display =
		NEW_PART(&ops, struct display, context, settings, lock, .cursor_override = UNKNOWN);

	if (display)
		timer_init(&display->timer, context->loop, handle_timer, display);
	return display;
}
