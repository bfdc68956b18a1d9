/* A greeting is a page that fills an idle display, and gives way for good to any other drawing. */
#pragma once

#include "node.h"

/* Removes every greeting. Returns whether there was one. */
bool greeting_remove_all(struct fs *fs);

/* Call when a write to this file draws, and before the display hears of it. */
void greeting_note_drawing(struct fs *fs, struct node *node);
