#include <errno.h>

#include "orbitalfs/device/device.h"

void display_invalidate(struct device *device)
{
	device->display.stale = true;
	scheduler_run(device);
	device_changed(device);
}

static void handle_timer(void *device)
{
	display_invalidate(device);
}

void display_init(struct device *device)
{
	timer_init(&device->display.timer, device->loop, handle_timer, device);
}

int display_load(struct device *device)
{
	struct display *display = &device->display;
	const struct profile *profile = &device->profile;

	display->geometry = (struct geometry){
		.columns = profile->columns,
		.rows = profile->rows,
		.rom = profile_has(profile, FEATURE_VFD_ROM) ? ROM_VFD : ROM_BASIC,
	};
	display->stale = true;
	if (display->screen) {
		screen_set_rom(display->screen, display->geometry.rom);
		return 0;
	}

	display->screen = screen_create(&display->geometry);
	glass_init(&display->glass, &display->geometry);
	return display->screen ? 0 : -ENOMEM;
}

void display_finish(struct display *display)
{
	timer_cancel(&display->timer);
	screen_destroy(display->screen);
}

void display_changed(struct device *device)
{
	device->passthrough.holds_glass = false;
	display_invalidate(device);
}

/* Rendering waits until the frame is needed, so a flood of writes costs one render a batch. */
static void render(struct display *display)
{
	if (!display->stale || display->frozen)
		return;

	display->stale = false;
	timer_set(&display->timer, screen_render(display->screen, clock_now(), &display->frame));
}

/* Raw commands wait for the frame that was written before them. */
static bool can_draw(const struct device *device)
{
	return (device->display.frozen || !passthrough_has_glass(&device->passthrough)) &&
	       !lock_blocks(device, LOCK_DISPLAY);
}

/* Under a lock the glass keeps the last frame, unless the lock was there before any. */
const struct frame *display_frame(struct device *device)
{
	struct display *display = &device->display;

	if (!device->link.online || passthrough_has_glass(&device->passthrough))
		return NULL;
	if (!can_draw(device))
		return display->has_drawn ? &display->frame : NULL;

	render(display);
	return &display->frame;
}

void display_freeze(struct device *device)
{
	if (passthrough_has_glass(&device->passthrough) || !can_draw(device))
		return;

	device->display.frozen = false;
	render(&device->display);
	device->display.frozen = true;
}

static bool next_stroke(const struct device *device, struct stroke *stroke)
{
	const struct display *display = &device->display;
	const bool cursor_shows = settings_get(device, SETTING_BLOCK_CURSOR) > 0 ||
				  settings_get(device, SETTING_UNDERLINE_CURSOR) > 0;

	if (glass_next_stroke(&display->glass, &display->frame, stroke))
		return true;

	*stroke = (struct stroke){.kind = STROKE_MOVE, .target = display->cursor};
	return cursor_shows && display->glass.cursor != display->cursor;
}

bool display_is_drawn(const struct device *device)
{
	struct stroke stroke;

	return !can_draw(device) || (!device->display.stale && !next_stroke(device, &stroke));
}

static void put_stroke(struct device *device, const struct stroke *stroke)
{
	const struct display *display = &device->display;
	const int columns = display->geometry.columns;

	switch (stroke->kind) {
	case STROKE_CLEAR:
		line_put_order(device, ORDER_CLEAR);
		break;
	case STROKE_HOME:
		line_put_order(device, ORDER_HOME);
		break;
	case STROKE_MOVE:
		line_put_command(device,
				 command_move(stroke->target % columns, stroke->target / columns));
		break;
	case STROKE_PUT:
		line_put(device, &stroke->code, 1);
		break;
	case STROKE_DEFINE:
		line_put_command(device,
				 command_define_glyph(stroke->target,
						      display->frame.slots[stroke->target].rows));
		break;
	}
}

/* One lost byte must not turn "9%" into a change of baud rate. A move in between prevents it. */
static void guard(const struct device *device, struct stroke *stroke)
{
	const struct display *display = &device->display;

	if (stroke->kind == STROKE_HOME && command_is_hazard(display->frame.codes[0]))
		*stroke = (struct stroke){.kind = STROKE_MOVE, .target = 0};
	if (stroke->kind == STROKE_PUT && device->line.exposed && command_is_hazard(stroke->code))
		*stroke = (struct stroke){.kind = STROKE_MOVE, .target = display->glass.cursor};
}

bool display_send(struct device *device)
{
	struct display *display = &device->display;
	struct stroke stroke;

	if (can_draw(device))
		render(display);

	if (!can_draw(device) || !next_stroke(device, &stroke)) {
		const bool thawed = display->frozen;

		display->frozen = false;
		return thawed;
	}

	guard(device, &stroke);
	put_stroke(device, &stroke);
	glass_apply(&display->glass, &display->frame, &stroke);
	display->has_drawn = true;
	return true;
}
