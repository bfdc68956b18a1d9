#pragma once

#include "orbitalfs/base/span.h"
#include "orbitalfs/base/util.h"

/* Growing text, ready for use when zeroed. Running out of memory sets `failed` and adds nothing. */
struct buffer {
	char *bytes;
	size_t length;
	size_t capacity;
	bool failed;
};

void buffer_append(struct buffer *buffer, const void *bytes, size_t count);
void buffer_append_line(struct buffer *buffer, struct span line);
void buffer_printf(struct buffer *buffer, const char *format, ...) PRINTF_LIKE(2);

/* Removes bytes from the front. */
void buffer_consume(struct buffer *buffer, size_t count);

/* Clearing keeps the memory for reuse; finishing frees it. */
void buffer_clear(struct buffer *buffer);
void buffer_finish(struct buffer *buffer);

/* Valid until the buffer next changes. */
struct span buffer_span(const struct buffer *buffer);
