/* What the server wants its page to show at one moment. */
#pragma once

#include "canvas.h"

/* LCDd's unit of time. */
#define TICK (125 * MSEC)

enum {
	CELL_WIDTH = 5, /* in dots */
	CELL_HEIGHT = 8,
};

enum lcd_priority {
	PRIORITY_HIDDEN,
	PRIORITY_BACKGROUND,
	PRIORITY_INFO,
	PRIORITY_FOREGROUND,
	PRIORITY_ALERT,
	PRIORITY_INPUT,
};

struct lcd_size {
	int columns;
	int rows;
};

struct picture {
	struct canvas canvas;
	enum lcd_priority priority; /* hidden when there is nothing to show */
	bool is_dark;
};
