/* A client's text, which is UTF-8, except that a byte which does not fit is Latin-1. */
#pragma once

#include "orbitalfs/base/buffer.h"

/*
 * Gives each character a cell. A control becomes a space, so that the daemon can never take it for
 * a glyph or the end of a row. `cells` needs room for one cell a byte. Returns how many it filled.
 */
int cells_decode(const char *text, int32_t *cells);

/* Appends the text as valid UTF-8, with a NUL after it. */
void cells_to_utf8(const char *text, struct buffer *out);
