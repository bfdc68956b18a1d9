/* What the display is left with when the daemon ends. */
#include "orbitalfs/screen/page.h"
#include "parts.h"

struct goodbye {
	struct context *context;
	struct display *display;
	struct settings *settings;
};

struct span goodbye_text(const struct goodbye *goodbye)
{
	return state_get(goodbye->context->state, KEY_GOODBYE);
}

void goodbye_set_text(struct goodbye *goodbye, struct span text)
{
	state_set(goodbye->context->state, KEY_GOODBYE, text);
	context_save_soon(goodbye->context);
}

static void draw(const struct goodbye *goodbye, struct span text)
{
	struct screen *screen = display_screen(goodbye->display);
	struct span line;

	screen_clear(screen);
	for (int row = 0; row < goodbye->context->profile->rows && span_take_line(&text, &line);
	     row++)
		page_set_row(screen_root(screen), row, line, clock_now());

	for (int cursor = SETTING_BLOCK_CURSOR; cursor <= SETTING_UNDERLINE_CURSOR; cursor++)
		if (settings_get(goodbye->settings, cursor) > 0)
			settings_set(goodbye->settings, cursor, false);
	display_changed(goodbye->display);
}

static void stop(void *self)
{
	const struct goodbye *goodbye = self;

	if (goodbye_text(goodbye).length)
		draw(goodbye, goodbye_text(goodbye));
	if (goodbye->context->options.dark_at_exit)
		settings_set(goodbye->settings, SETTING_POWER, false);
}

static const struct part_ops ops = {.stop = stop};

struct goodbye *goodbye_create(struct context *context, struct display *display,
			       struct settings *settings)
{
	return NEW_PART(&ops, struct goodbye, context, display, settings);
}
