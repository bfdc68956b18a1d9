/* The kinds of widget. All that differs between them is in one table, with a row for each. */
#pragma once

#include "gauge.h"

enum { WIDGET_KINDS = 5 };

enum value_type {
	VALUE_TEXT = 1,
	VALUE_DIGITS,
	VALUE_NUMBER,
	VALUE_SERIES, /* numbers, of which one is kept for each column */
};

/* A default width or height, besides a plain number of cells. */
enum {
	TO_THE_EDGE = -1,
	BY_DIGIT_SIZE = -2,
};

struct widget_kind {
	const char *name;
	const char *keys[7]; /* that its layout may have */
	const char *example; /* a layout that fits the smallest display */
	enum value_type takes;
	int width;
	int height;

	/* Draws a value that is not empty. Returns when the picture next changes, or NEVER. */
	usec_t (*draw)(struct drawing drawing);
};

/* The first is text, which a widget also is until it has a layout. */
extern const struct widget_kind widget_kinds[WIDGET_KINDS];
