/*
 * What has been written to one handle. A write is not a message: shells split text as they please.
 * Nor does FLUSH mean the end, and RELEASE cannot fail. So text is tried as it comes, to be refused
 * by the write that spoils it, and is stored when its line, frame or handle ends.
 *
 * Programs that keep a file open may never end anything, so a pause counts too. After a pause a
 * valid value is stored, and is over. Text is stored and may go on; but not if it comes through a
 * shell's >, where the pause is only a slow command in the middle of a row. Nothing that reaches
 * permanent memory or the 1-Wire bus is ever stored at a pause.
 */
#pragma once

#include "orbitalfs/base/lines.h"
#include "orbitalfs/fs/file.h"

/* Ready for use when zeroed. */
struct input {
	struct lines lines;
	struct buffer text; /* whole lines that belong together, or the beginning of a command */
	int line_count;
	usec_t last_line;
	bool emptied; /* and nothing was stored or refused since */
	bool stored;
	bool unstored;         /* the end of input would store something */
	bool shown;            /* ... but a pause has stored just that already */
	bool in_place;         /* the writer overwrites or rewinds the file, as no shell does */
	int spoilt;            /* the error with which a part of a document was refused */
	uint32_t refused_hash; /* of the end of a line that the last write was refused for */
};

/* Takes all of the bytes, or none. */
int input_write(struct input *input, struct call *call, struct span bytes);

/* Stores what only the end of input can complete, or with `trial` gives the verdict on it. */
int input_end(struct input *input, struct call *call, bool trial);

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
