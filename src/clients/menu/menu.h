/*
 * What the controls in this folder have in common. Each is pure: keys go in, and a frame comes out.
 * The caller owns the struct and the text that it borrows, draws on a blank canvas after each key,
 * and draws again at the canvas's `next_change`.
 */
#pragma once

#include "canvas.h"
#include "key.h"

#define MENU_MARKER U'▶'
#define MENU_END_SIGN U'✓'
#define MENU_BACK_SIGN U'←'

enum menu_result {
	MENU_NOTHING, /* the key means nothing here, so the caller may use it */
	MENU_CHANGED,
	MENU_ACCEPTED,
	MENU_CANCELLED,
};

/* Marquees start anew at each key. */
struct menu_time {
	usec_t last_key; /* or when the control was opened */
	usec_t now;
};

/* Draws the top row: the title, and `note` at the right if there is room for both. */
void menu_draw_title(struct canvas *canvas, struct span title, struct span note,
		     struct menu_time time);

/* The row on which an editor shows its value. */
int menu_value_row(const struct canvas *canvas);

/*
 * Draws `count` characters on the value's row, scrolled so that the one at `position` shows, with
 * the cursor on it. A display of four rows also gets arrows above and below it.
 */
void menu_draw_field(struct canvas *canvas, const uint32_t *characters, int count, int position);
