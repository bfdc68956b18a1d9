/*
 * The glass is what the module is believed to show. A stroke is one command or character that
 * changes it, and this file finds the cheapest strokes that turn it into a frame.
 */
#pragma once

#include "orbitalfs/screen/frame.h"

enum { CURSOR_UNKNOWN = -1 };

struct glass {
	struct geometry geometry;
	int cursor; /* a cell, or CURSOR_UNKNOWN */

	/* The rest is private. Masks have a bit for each slot. */
	uint8_t codes[MAX_CELLS];
	struct glyph slots[GLYPH_SLOTS];
	uint8_t defined_slots;

	bool to_resend[MAX_CELLS];
	uint8_t slots_to_resend;
	int refresh_delay; /* cells to write before resending ranks with real changes */

	bool in_pass; /* a pass is under way, and goes on from `reached` if the cursor is lost */
	int reached;
	bool cleared_in_pass;
	uint8_t defined_in_pass;
};

enum stroke_kind {
	STROKE_CLEAR,  /* 2 bytes; also sends the cursor home */
	STROKE_HOME,   /* 2 bytes */
	STROKE_MOVE,   /* 4 bytes: to cell `target` */
	STROKE_PUT,    /* 1 byte: `code` at the cursor, which advances, and wraps unless no_wrap */
	STROKE_DEFINE, /* 11 bytes: the frame's glyph into slot `target`; loses the cursor */
};

struct stroke {
	enum stroke_kind kind;
	int target;
	uint8_t code;
};

/* Nothing is known: any cell may show anything. */
void glass_init(struct glass *glass, const struct geometry *geometry);

/* The picture is probably right but must be sent again, without flicker and after real changes. */
void glass_doubt(struct glass *glass);

/* Call when another command may have moved the cursor. The next stroke is then a move. */
void glass_lose_cursor(struct glass *glass);

/*
 * Chooses the next stroke towards `frame`; false when the glass shows it. The frame may change
 * between any two strokes: no cell starves, and no glyph changes under a cell that shows it.
 */
bool glass_next_stroke(const struct glass *glass, const struct frame *frame, struct stroke *stroke);

/* Records a stroke that was sent, whether glass_next_stroke() chose it or not. */
void glass_apply(struct glass *glass, const struct frame *frame, const struct stroke *stroke);
