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

/* Ready for use when zeroed. */
struct input {
	struct lines lines;
	struct buffer text; /* whole lines that belong together, or the beginning of a command */
	int line_count;
	usec_t last_line;
	bool emptied;          /* truncated, and nothing was stored or refused since */
	bool stored;           /* anything, since the file was opened or rewound */
	bool unstored;         /* the end of input would store something */
	bool shown;            /* ... but a pause has stored just that already */
	bool in_place;         /* the writer overwrites or rewinds the file, as no shell does */
	int last_error;        /* of any write so far; it spoils a document for good */
	uint32_t refused_hash; /* of the end of a line that the last write was refused for */
};

/* Takes all of the bytes, or none. */
int input_write(struct input *input, struct call *call, struct span bytes);

/* Stores what only the end of input can complete. The check gives its verdict, and changes nothing.
 */
int input_end(struct input *input, struct call *call);
int input_check_end(struct input *input, struct call *call);

/* Whether input_pause() may have something to store. */
bool input_awaits_pause(const struct input *input, const struct node *node);

/* The writer has paused. What is not valid yet goes on waiting. */
void input_pause(struct input *input, struct call *call);

/* The writer has gone back to the start of the file. With `emptied`, unended text is dropped. */
void input_restart(struct input *input, struct call *call, bool emptied);

/* Drops everything, and leaves it ready for use. */
void input_reset(struct input *input);

/* Whether close() can fail for this kind. If not, the file is opened with noflush. */
bool input_can_fail_at_end(enum input_kind kind);
