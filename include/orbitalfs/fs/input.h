/*
 * What has been written to one handle. A write is not a message: shells split text as they please.
 * Nor does FLUSH mean the end, and RELEASE cannot fail. So text is tried as it comes, to be refused
 * by the write that spoils it, and is stored when its line, frame or handle ends.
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
	bool unstored; /* the end of input would store something */
	int spoilt;    /* the error with which a part of a document was refused */
};

/* Takes all of the bytes, or none. */
int input_write(struct input *input, struct call *call, struct span bytes);

/* Stores what only the end of input can complete, or with `trial` gives the verdict on it. */
int input_end(struct input *input, struct call *call, bool trial);

/* Drops everything, and leaves it ready for use. */
void input_reset(struct input *input);

/* Text cannot, so closing it needs no trip to the daemon. */
bool input_can_fail_at_end(enum input_kind kind);
