#include "backspace.h"

#include "orbitalfs/base/lines.h"
#include "orbitalfs/screen/text.h"

static void resolve_line(struct span line, struct buffer *out)
{
	uint32_t cells[LINE_LIMIT];
	int width = 0;
	int cursor = 0;

	while (line.length) {
		const char *backspace = memchr(line.bytes, '\b', line.length);
		const size_t length = backspace ? (size_t)(backspace - line.bytes) : line.length;
		struct text_reader reader = {.rest = {line.bytes, length}, .column = cursor};

		while (cursor < LINE_LIMIT && text_take(&reader, &cells[cursor]))
			cursor++;
		width = MAX(width, cursor);
		cursor = MAX(cursor - 1, 0);
		line = span_after(line, MIN(length + 1, line.length));
	}

	for (int i = 0; i < width; i++)
		text_append(out, cells[i]);
}

struct span backspace_resolve(struct span text, struct buffer *storage)
{
	struct span line;

	if (!text.length || !memchr(text.bytes, '\b', text.length))
		return text;

	const bool ends_line = text.bytes[text.length - 1] == '\n';
	while (span_take_line(&text, &line)) {
		resolve_line(line, storage);
		buffer_append(storage, "\n", text.length || ends_line ? 1 : 0);
	}
	return buffer_span(storage);
}
