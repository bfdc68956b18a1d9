#include "orbitalfs/base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static bool reserve(struct buffer *buffer, size_t count)
{
	if (buffer->bytes && count <= buffer->capacity - buffer->length)
		return true;

	const size_t capacity = MAX(buffer->length + count, MAX(2 * buffer->capacity, 32));
	char *bytes = realloc(buffer->bytes, capacity);
	if (!bytes) {
		buffer->failed = true;
		return false;
	}

	buffer->bytes = bytes;
	buffer->capacity = capacity;
	return true;
}

void buffer_append(struct buffer *buffer, const void *bytes, size_t count)
{
	if (!count || !reserve(buffer, count))
		return;

	memcpy(buffer->bytes + buffer->length, bytes, count);
	buffer->length += count;
}

void buffer_append_line(struct buffer *buffer, struct span line)
{
	buffer_append(buffer, line.bytes, line.length);
	buffer_append(buffer, "\n", 1);
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;
	char *text;

	va_start(arguments, format);
	const int length = vasprintf(&text, format, arguments);
	va_end(arguments);

	if (length < 0) {
		buffer->failed = true;
		return;
	}
	buffer_append(buffer, text, (size_t)length);
	free(text);
}

void buffer_consume(struct buffer *buffer, size_t count)
{
	if (!count)
		return;

	buffer->length -= count;
	memmove(buffer->bytes, buffer->bytes + count, buffer->length);
}

void buffer_clear(struct buffer *buffer)
{
	buffer->length = 0;
	buffer->failed = false;
}

void buffer_finish(struct buffer *buffer)
{
	free(buffer->bytes);
	*buffer = (struct buffer){0};
}

struct span buffer_span(const struct buffer *buffer)
{
	return (struct span){buffer->bytes ? buffer->bytes : "", buffer->length};
}
