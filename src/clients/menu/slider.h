/* A number that moves by steps between two limits, with a bar. Digit keys type it instead. */
#pragma once

#include "menu/menu.h"

enum {
	SLIDER_MAX_DECIMALS = 6,
	SLIDER_TEXT_SIZE = 32,
};

#define SLIDER_LIMIT INT64_C(1000000000000000)

/* All numbers are in units of the last decimal place, and within SLIDER_LIMIT of 0. */
struct slider {
	struct span title;
	struct span min_label; /* these two stand beside the bar, if there is room */
	struct span max_label;
	int decimals;
	int64_t min;
	int64_t max;
	int64_t step;
	int64_t value;

	/* While digits are being typed, `value` may be out of range. It is not accepted then. */
	bool typing;
	int64_t typed_place; /* what the next digit counts after a point; -1 before the point */
	bool refused;        /* enter found the typed number out of range */
};

/* Up and right add a step; down and left take one away. At a limit the result is MENU_NOTHING. */
enum menu_result slider_press(struct slider *slider, enum key key);
void slider_draw(const struct slider *slider, struct canvas *canvas, struct menu_time time);

/* Writes a number with the slider's decimals. */
void slider_format(const struct slider *slider, int64_t number, char text[SLIDER_TEXT_SIZE]);
