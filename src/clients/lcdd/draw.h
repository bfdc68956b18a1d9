/* Widgets to cells, placed and moved as LCDd does it. */
#pragma once

#include "picture.h"
#include "widgets.h"

/* Asks for the canvas to be drawn again at that tick, if not before. */
void draw_again_at(struct canvas *canvas, int64_t tick);

/*
 * Draws a screen's widgets as they are at `tick`. If the screen's `height` exceeds the display's,
 * it scrolls by a row every `speed` ticks.
 */
void draw_widgets(struct canvas *canvas, const struct lcd_widget *list, int height, int speed,
		  int64_t tick);
