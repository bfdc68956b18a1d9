/* Which characters look like which. */
#pragma once

#include <stdint.h>

/* The character that has the very same picture in 5 by 8 dots, else `character` itself. */
uint32_t char_homoglyph(uint32_t character);

/* One step towards ASCII: the letter without its accent, the straight quote. At worst '?'. */
uint32_t char_ascii_fallback(uint32_t character);
