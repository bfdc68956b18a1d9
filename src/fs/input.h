/*
 * What has been written to one open file. A write() is not a message, since shells split text as
 * they please. FLUSH does not mean the end, since every child that inherits the file sends one; and
 * RELEASE, which does, cannot fail. So text is checked as it comes, and the write() that makes it
 * wrong is refused; but it is stored only when its line or frame ends, or the file is closed.
 *
 * Programs that keep a file open may never end anything, so a pause counts too. After a pause a
 * valid value is stored, and is over. Text is stored and may go on; but not if it comes through a
 * shell's >, where the pause is only a slow command in the middle of a row. Nothing that reaches
 * permanent memory or the 1-Wire bus is ever stored at a pause.
 */
#pragma once

#include "call.h"
#include "orbitalfs/base/lines.h"

struct input {
	struct call *call;
	struct timer pause;
	bool appends;  /* the file was opened with O_APPEND, so offsets mean nothing */
	bool in_place; /* the writer overwrites or rewinds the file, as no shell does */
	bool emptied;  /* truncated, and nothing was stored or refused since */

	/* The rest begins anew when the writer goes back to the start of the file. */
	struct lines lines;
	struct buffer text; /* whole lines that belong together, or the start of a command */
	int line_count;
	usec_t last_line;
	bool written;          /* anything */
	bool stored;           /* anything */
	bool unstored;         /* the end of input would store something */
	bool shown;            /* a pause has stored just that already */
	int last_error;        /* of any write; it spoils a document for good */
	uint32_t refused_hash; /* of the end of a line that the last write was refused for */
};

/* Borrows the call, which gets the problem of any failure. `flags` are those of open(). */
void input_init(struct input *input, struct call *call, int flags);
void input_finish(struct input *input);

/* Takes all of the bytes, or none. */
int input_write(struct input *input, struct span bytes, off_t offset);
void input_truncate(struct input *input, off_t size);

/* Stores what only the end of input can complete. A refusal goes into the file `error` too. */
int input_end(struct input *input);

/* Gives the verdict that input_end() would, and changes nothing. */
int input_check_end(struct input *input);

/* Whether close() can fail for this kind. If not, the file is opened with noflush. */
bool input_can_fail_at_end(enum input_kind kind);
