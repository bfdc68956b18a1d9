/*
 * A frame that a program composes before it goes to a page. Rows and columns count from 0, and
 * whatever falls outside is clipped. Text is UTF-8, and takes the cells that the daemon gives it.
 */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/clock.h"

enum {
	CANVAS_MAX_COLUMNS = 40,
	CANVAS_MAX_ROWS = 4,
};

enum canvas_cursor {
	CANVAS_CURSOR_OFF,
	CANVAS_CURSOR_BLOCK,
	CANVAS_CURSOR_UNDERLINE, /* a block on models that have no underline */
};

struct canvas {
	int columns;
	int rows;
	uint32_t cells[CANVAS_MAX_ROWS][CANVAS_MAX_COLUMNS]; /* a code point each */
	enum canvas_cursor cursor;
	int cursor_row;
	int cursor_column;
	bool holds_page;    /* the page shows even if all is blank */
	usec_t next_change; /* when a marquee needs the frame drawn again, or NEVER */
};

/* Makes it blank, without a cursor. */
void canvas_init(struct canvas *canvas, int columns, int rows);

/* How many cells the text takes, not counting spaces at its end. */
int canvas_measure(struct span text);

/* A character that cannot fill a cell by itself, such as a control, becomes a space. */
void canvas_put(struct canvas *canvas, int row, int column, uint32_t character);

/* Writes at most `width` cells, and returns how many. The bytes of glyphs become spaces. */
int canvas_write(struct canvas *canvas, int row, int column, int width, struct span text);
void canvas_center(struct canvas *canvas, int row, struct span text);

/* Writes text that fits. Longer text runs as a marquee, which was at its beginning at `since`. */
void canvas_scroll(struct canvas *canvas, int row, int column, int width, struct span text,
		   usec_t since, usec_t now);

/* A horizontal bar, of which `fraction`, from 0 to 1, is lit. */
void canvas_bar(struct canvas *canvas, int row, int column, int width, double fraction);

void canvas_set_cursor(struct canvas *canvas, enum canvas_cursor cursor, int row, int column);

/* Appends a line for each row, without the spaces at its end. */
void canvas_format(const struct canvas *canvas, struct buffer *out);
