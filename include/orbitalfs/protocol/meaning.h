/* What commands mean, in words, for the trace. */
#pragma once

#include <stddef.h>

#include "orbitalfs/protocol/profile.h"

/*
 * Names the first of the commands in `bytes`, and gives its length. Returns NULL if the bytes are
 * text. `profile` may have no model yet.
 */
const char *meaning_of(const struct profile *profile, const uint8_t *bytes, size_t count,
		       size_t *length);
