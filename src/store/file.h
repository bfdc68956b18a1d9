/* Whole files in a directory that is open. Neither function follows a link. */
#pragma once

#include "orbitalfs/base/buffer.h"

/* Appends the content, and stops soon after `limit` bytes. */
int file_read(int directory, const char *name, size_t limit, struct buffer *text);

/* Writes a new file, in place of any of that name. With `durable`, waits for the disk. */
int file_create(int directory, const char *name, struct span text, bool durable);
