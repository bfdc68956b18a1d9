/* The characters that a module has built in. */
#pragma once

#include "orbitalfs/screen/frame.h"

enum { NO_CODE = -1 };

/* The code that shows `character`, or NO_CODE. Never below 10, and never FE. */
int rom_code(enum rom rom, uint32_t character);

/* The character at `code`, or 0 where none can be relied on. */
uint32_t rom_character(enum rom rom, uint8_t code);

/* The ROM's half-width form of an unvoiced kana or a Japanese stop, else 0. */
uint32_t rom_kana(uint32_t character);
