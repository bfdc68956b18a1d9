/* A client's text, which is UTF-8, except that a byte which does not fit is Latin-1. */
#pragma once

#include "orbitalfs/base/buffer.h"

/*
 * Cuts the text into cells as the daemon would, and returns how many. A control becomes a space, so
 * that it is never taken for a glyph or the end of a row. `cells` needs room for one cell a byte.
 */
int cells_decode(const char *text, int32_t *cells);

/* Appends the text as valid UTF-8, with a NUL after it. */
void cells_to_utf8(const char *text, struct buffer *out);
