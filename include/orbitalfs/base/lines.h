/* Cuts a stream of bytes, however it is split and encoded, into lines of valid UTF-8. */
#pragma once

#include "orbitalfs/base/buffer.h"

enum { LINE_LIMIT = 4096 };

enum line_event {
	LINE_NONE,      /* the input is used up */
	LINE_ENDED,     /* by LF, CRLF or CR */
	LINE_FORM_FEED, /* after whatever text the line has */
	LINE_TOO_LONG,  /* the rest of that line is dropped */
};

enum encoding {
	ENCODING_UTF8, /* where a byte that does not fit is Windows-1252 */
	ENCODING_UTF16_LE,
	ENCODING_UTF16_BE,
};

/* Ready for use when zeroed. */
struct lines {
	bool form_feeds; /* set it to have them reported; else they are text */
	struct buffer line;
	enum encoding encoding;
	uint8_t held[4]; /* the beginning of a character */
	size_t held_count;
	size_t taken; /* bytes of input in this line */
	bool started;
	bool ended;
	bool after_cr;
	bool redraws; /* this line follows a lone CR or has a backspace, as a progress meter does */
};

/* Takes from `input` up to the next event. */
enum line_event lines_feed(struct lines *lines, struct span *input);

/* The line that just ended, or else as much as there is of the next. */
struct span lines_text(const struct lines *lines);

/* At the end of input: turns a character that was cut short into text. */
void lines_flush(struct lines *lines);

/* Forgets the line that has not ended. */
void lines_drop(struct lines *lines);

void lines_finish(struct lines *lines);
