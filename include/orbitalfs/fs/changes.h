/* Notices which watched files have a new value, and tells inotify, pollers and `events`. */
#pragma once

#include "orbitalfs/fs/node.h"

void changes_init(struct fs *fs);

/* Looks soon. However often this is called, the looks are some milliseconds apart. */
void changes_expect(struct fs *fs);
void changes_look(struct fs *fs);

/* Takes an expected look now, so that all that has happened so far is in `events`. */
void changes_catch_up(struct fs *fs);

/* A watched file has just been shown, with this outcome. */
void changes_note(struct fs *fs, struct node *node, int error, struct span value);
