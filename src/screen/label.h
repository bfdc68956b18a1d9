/* One line of text as it was written, and where its marquee stands. Ready for use when zeroed. */
#pragma once

#include "orbitalfs/screen/page.h"
#include "orbitalfs/screen/text.h"

enum align {
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

struct label {
	struct buffer text;
	bool has_text; /* some cell is not blank */

	/* Worked out when first drawn, so that a long text costs no more per frame than a short. */
	int width;
	struct text_reader at_offset;

	int offset;     /* the first cell that the marquee shows */
	usec_t step_at; /* 0 while the marquee is at rest */
};

struct label_box {
	int width;
	enum align align;
	enum overflow overflow;
};

/* The marquee carries on where it was. Out of memory, the label is left empty. */
int label_set(struct label *label, struct span text);
void label_finish(struct label *label);

struct span label_text(const struct label *label);
int label_width(struct label *label);

/* How many of the spare cells go before the text. */
int label_indent(enum align align, int spare);

/* Fills the box's cells. Returns when they next change, or NEVER. */
usec_t label_draw(struct label *label, const struct label_box *box, usec_t now, uint32_t *cells);
