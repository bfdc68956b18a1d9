#pragma once

#include "orbitalfs/base/buffer.h"

/*
 * Returns the text as a terminal would leave it: a backspace steps back one cell, and what follows
 * overwrites. Text without a backspace is returned as it is; any other is built in `storage`.
 */
struct span backspace_resolve(struct span text, struct buffer *storage);
