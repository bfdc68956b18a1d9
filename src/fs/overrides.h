#pragma once

#include "node.h"

/* Gives the device the cursor and brightness of the page that shows, and says if it is a secret. */
void overrides_follow_page(struct fs *fs);
