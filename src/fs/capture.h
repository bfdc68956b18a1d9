/* While a page shows and its `keys` is open, presses go there and nowhere else. */
#pragma once

#include "node.h"

/* Returns true if the press or release belongs to a page, and must be told to nobody else. */
bool capture_key(struct fs *fs, struct span name, bool pressed);

/* Whether a press would go to a page now. */
bool capture_is_active(struct fs *fs);

/* Whether a key whose press went to a page may yet report its release. */
bool capture_awaits_release(const struct fs *fs);
