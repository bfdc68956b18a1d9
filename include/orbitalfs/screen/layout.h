/* What a widget is and where it stands. */
#pragma once

#include "orbitalfs/screen/label.h"

enum widget_kind {
	WIDGET_TEXT,
	WIDGET_HBAR,
	WIDGET_VBAR,
	WIDGET_SPARK,
	WIDGET_DIGITS,
};

/* The box lies wholly on the glass. Its top left cell counts from 0. */
struct layout {
	enum widget_kind kind;
	int row;
	int column;
	int width;
	int height;
	bool width_given;
	double min;
	double max;
	enum align align;
	enum overflow overflow;
	bool from_right;
	bool narrow;
};

int layout_parse(struct span text, const struct geometry *geometry, struct layout *layout,
		 struct problem *problem);

/* Appends text that layout_parse() has accepted, in lower case and evenly spaced. */
void layout_tidy(struct span text, struct buffer *out);
