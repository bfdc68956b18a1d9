/* The power-on screen, which can use only the ROM and the glyphs of bank 0. */
#pragma once

#include "orbitalfs/screen/frame.h"

/* Fills columns x rows codes from LF-separated lines. -EFBIG when the text does not fit. */
int startup_encode(const struct geometry *geometry, struct span text, uint8_t *codes,
		   struct problem *problem);

/* Appends a line for each row, without trailing spaces, that encodes to the same picture. */
void startup_format(const struct geometry *geometry, const uint8_t *codes, struct buffer *out);
