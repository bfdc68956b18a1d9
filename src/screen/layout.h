/* What a widget is and where it stands. */
#pragma once

#include "label.h"

/* The box lies wholly on the display. Its top left cell counts from 0. */
struct layout {
	const struct widget_kind *kind;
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

/* A widget's value, and where to draw it. */
struct drawing {
	const struct layout *layout;
	struct label *text;
	const struct gauge *gauge; /* has a sample if the kind takes numbers */
	usec_t now;
	uint32_t *corner; /* the top left cell of the layout's box */
	int stride;       /* cells from one row to the next */
};

/* A refusal shows an example of the kind; `problem->incomplete` marks text that was cut short. */
int layout_parse(struct span text, const struct geometry *geometry, struct layout *layout,
		 struct problem *problem);

/* Appends text that layout_parse() has accepted, in lower case and evenly spaced. */
void layout_tidy(struct span text, struct buffer *out);
