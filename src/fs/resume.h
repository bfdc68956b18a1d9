/* With resume=all, hands what is drawn on to the next daemon. */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/store/record.h"

struct fs;

struct screen_record {
	struct record record;
	struct timer timer; /* is set while there is a change to save */
	bool recording;
};

/* Once the tree is there: draws what the last daemon left, and starts to record. */
void screen_record_start(struct fs *fs, int rundir);

/* Something that is drawn may have changed. It is saved within half a second. */
void screen_record_note_change(struct fs *fs);

/* Saves for the last time, while the tree is still there. */
void screen_record_stop(struct fs *fs);
