#include "lcd_screen.h"

#include <errno.h>
#include <string.h>

#include "draw.h"
#include "words.h"

enum option {
	OPTION_NAME,
	OPTION_WID,
	OPTION_HGT,
	OPTION_PRIORITY,
	OPTION_DURATION,
	OPTION_TIMEOUT,
	OPTION_HEARTBEAT,
	OPTION_BACKLIGHT,
	OPTION_CURSOR,
	OPTION_CURSOR_X,
	OPTION_CURSOR_Y,
};

static const char *const option_names[] = {
	"name",      "wid",       "hgt",    "priority", "duration", "timeout",
	"heartbeat", "backlight", "cursor", "cursor_x", "cursor_y", NULL,
};

struct lcd_screen *lcd_screen_create(struct client *owner, const char *id, struct lcd_size display,
				     int duration, struct problem *problem)
{
	const size_t id_size = strlen(id) + 1;
	struct lcd_screen *screen = client_allocate(owner, sizeof(*screen) + id_size, problem);

	if (!screen)
		return NULL;

	*screen = (struct lcd_screen){
		.owner = owner,
		.priority = PRIORITY_INFO,
		.duration = duration,
		.time_left = NEVER,
		.width = display.columns,
		.height = display.rows,
		.has_heartbeat = true,
		.cursor_x = 1,
		.cursor_y = 1,
	};
	memcpy(screen->id, id, id_size);
	return screen;
}

void lcd_screen_destroy(struct lcd_screen *screen)
{
	widgets_clear(&screen->widgets, screen->owner);
	client_free(screen->owner, screen);
}

static int set_priority(struct lcd_screen *screen, const char *value, struct problem *problem)
{
	static const char *const names[] = {"hidden", "background", "info", "foreground",
					    "alert",  "input",      NULL};
	const int named = word_index(value, names);
	const int number = word_number(value);

	if (named >= 0)
		screen->priority = named;
	else if (number >= 192)
		screen->priority = PRIORITY_BACKGROUND;
	else if (number > 0)
		screen->priority = number > 64 ? PRIORITY_INFO : PRIORITY_FOREGROUND;
	else
		return problem_set(problem, -EINVAL,
				   "A priority is hidden, background, info, foreground, alert, "
				   "input or a number from 1");
	return 0;
}

static void set_heartbeat(struct lcd_screen *screen, const char *value)
{
	static const char *const modes[] = {"off", "on", "open", NULL};
	const int mode = word_index(value, modes);

	if (mode >= 0)
		screen->has_heartbeat = mode > 0;
}

/* LCDd answers an unknown mode twice: with an error, and then as if it were known. */
static void set_backlight(struct lcd_screen *screen, const char *value)
{
	if (strcmp(value, "open") == 0)
		screen->backlight = (struct backlight){0};
	else if (backlight_change(&screen->backlight, value))
		client_send(screen->owner, "huh? Unknown backlight mode");
}

static void set_cursor(struct lcd_screen *screen, const char *value)
{
	if (strcmp(value, "off") == 0)
		screen->cursor = CANVAS_CURSOR_OFF;
	else if (strcmp(value, "block") == 0)
		screen->cursor = CANVAS_CURSOR_BLOCK;
	else if (strcmp(value, "on") == 0 || strcmp(value, "under") == 0)
		screen->cursor = CANVAS_CURSOR_UNDERLINE;
}

static int set_position(int *position, int number, int last, struct problem *problem)
{
	if (number < 1 || number > last)
		return problem_set(problem, -ERANGE, "The cursor goes from 1 to %d", last);

	*position = number;
	return 0;
}

static int set_option(struct lcd_screen *screen, enum option option, const char *value,
		      struct problem *problem)
{
	const int number = word_number(value);

	switch (option) {
	case OPTION_NAME:
		break; /* it is never drawn */
	case OPTION_WID:
		screen->width = number > 0 ? number : screen->width;
		break;
	case OPTION_HGT:
		screen->height = number > 0 ? number : screen->height;
		break;
	case OPTION_PRIORITY:
		return set_priority(screen, value, problem);
	case OPTION_DURATION:
		screen->duration = number > 0 ? number : screen->duration;
		break;
	case OPTION_TIMEOUT:
		screen->time_left = number > 0 ? number * TICK : screen->time_left;
		break;
	case OPTION_HEARTBEAT:
		set_heartbeat(screen, value);
		break;
	case OPTION_BACKLIGHT:
		set_backlight(screen, value);
		break;
	case OPTION_CURSOR:
		set_cursor(screen, value);
		break;
	case OPTION_CURSOR_X:
		return set_position(&screen->cursor_x, number, screen->width, problem);
	case OPTION_CURSOR_Y:
		return set_position(&screen->cursor_y, number, screen->height, problem);
	}
	return 0;
}

void lcd_screen_set(struct lcd_screen *screen, const char *const *words)
{
	struct problem problem;

	while (*words) {
		const int option = word_index(word_without_dash(*words++), option_names);

		if (option < 0)
			client_send(screen->owner, "huh? Unknown option");
		else if (!*words)
			client_send(screen->owner, "huh? -%s needs a value", option_names[option]);
		else if (set_option(screen, option, *words++, &problem))
			client_refuse(screen->owner, &problem);
		else
			client_send(screen->owner, "success");
	}
}

void lcd_screen_draw(const struct lcd_screen *screen, int64_t tick, bool allow_heartbeat,
		     struct picture *picture)
{
	const struct backlight backlight =
		screen->owner->backlight.is_set ? screen->owner->backlight : screen->backlight;
	struct canvas *canvas = &picture->canvas;
	const bool beats = screen->has_heartbeat && allow_heartbeat;

	picture->priority = screen->priority;
	picture->is_dark = !backlight_is_lit(backlight, tick);
	canvas->holds_page = true;
	canvas_set_cursor(canvas, screen->cursor, screen->cursor_y - 1, screen->cursor_x - 1);
	draw_widgets(canvas, screen->widgets, screen->height,
		     MAX(screen->duration / screen->height, 1), tick);

	if (beats)
		canvas_put(canvas, 0, canvas->columns - 1,
			   tick % 8 == 0 || tick % 8 == 2 ? U'♡' : U'♥');
	if (beats || backlight.blinks || backlight.flashes)
		draw_again_at(canvas, tick + 1);
}
