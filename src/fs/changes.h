/* Notices which watched files have a new value, and tells inotify, pollers and `events`. */
#pragma once

#include "node.h"

void changes_init(struct fs *fs);

/* Scans soon. However often this is called, the scans are some milliseconds apart. */
void changes_scan_soon(struct fs *fs);
void changes_scan(struct fs *fs);

/* Does a scan that is due now, so that all that has happened so far is in `events`. */
void changes_catch_up(struct fs *fs);

/* Reports the change, if a watched file has just shown another value or error than before. */
void changes_note(struct fs *fs, struct node *node, int error, struct span value);

void changes_add_event(struct fs *fs, struct span subject, struct span value);
