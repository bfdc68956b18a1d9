/* One of a client's screens: its options, and its widgets. */
#pragma once

#include "picture.h"
#include "widgets.h"

struct lcd_screen {
	struct client *owner;
	struct lcd_widget *widgets;
	enum lcd_priority priority;
	int duration;     /* of its turn, in ticks */
	usec_t time_left; /* on the display until it is deleted, or NEVER */
	int width;        /* it only limits the cursor */
	int height;
	bool has_heartbeat;
	struct backlight backlight;
	enum canvas_cursor cursor;
	int cursor_x; /* from 1 */
	int cursor_y;
	char id[];
};

/* If NULL, `problem` says why. */
struct lcd_screen *lcd_screen_create(struct client *owner, const char *id, struct lcd_size display,
				     int duration, struct problem *problem);
void lcd_screen_destroy(struct lcd_screen *screen);

/* Applies the options of screen_set, and sends the owner a reply for each. */
void lcd_screen_set(struct lcd_screen *screen, const char *const *words);

/* Fills a blank picture with the screen as it is at `tick`. */
void lcd_screen_draw(const struct lcd_screen *screen, int64_t tick, bool allow_heartbeat,
		     struct picture *picture);
