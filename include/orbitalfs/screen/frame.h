#pragma once

#include "orbitalfs/screen/glyph.h"

enum {
	MAX_COLUMNS = 40,
	MAX_ROWS = 4,
	MAX_CELLS = MAX_COLUMNS * MAX_ROWS,
};

enum rom {
	ROM_VFD,
	ROM_BASIC, /* LCDs and older VFDs: nothing at 10-1F, 80-9F or FF can be relied on */
	ROM_ASCII, /* unknown units: only 20-7D, less 5C */
};

/* The size of a display, and what it can do. */
struct geometry {
	int columns;
	int rows;
	enum rom rom;
	bool no_wrap;    /* after a row's last cell, the cursor may be anywhere */
	bool moves_only; /* it may lack the commands to clear and to go home */
	bool no_glyphs;  /* it may lack the slots */
};

/* A whole picture in the module's terms. Cells count from 0, row after row. */
struct frame {
	uint8_t codes[MAX_CELLS];       /* never 08-0F or FE */
	uint32_t characters[MAX_CELLS]; /* the code point that each cell shows */
	struct glyph slots[GLYPH_SLOTS];
	uint8_t used_slots; /* a bit for each slot that must hold its glyph */
};

int geometry_cells(const struct geometry *geometry);

/* Appends the picture in UTF-8, a full-width line for each row. */
void frame_format(const struct frame *frame, const struct geometry *geometry, struct buffer *out);
