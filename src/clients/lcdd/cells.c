#include "cells.h"

#include <utf8proc.h>

static int32_t take_character(const char **text)
{
	const uint8_t *bytes = (const uint8_t *)*text;
	int32_t character;
	const utf8proc_ssize_t length = utf8proc_iterate(bytes, -1, &character);

	*text += MAX(length, 1);
	return length > 0 ? character : bytes[0];
}

/* The cell that shows a composed character, or 0 if it takes none. */
static int32_t cell_for(int32_t character)
{
	switch (utf8proc_category(character)) {
	case UTF8PROC_CATEGORY_CC:
	case UTF8PROC_CATEGORY_ZS:
	case UTF8PROC_CATEGORY_ZL:
	case UTF8PROC_CATEGORY_ZP:
		return ' ';
	case UTF8PROC_CATEGORY_CF:
	case UTF8PROC_CATEGORY_ME:
	case UTF8PROC_CATEGORY_MN:
		return 0;
	default:
		/* One that can join its neighbour, as half a flag does, would shift the row. */
		return utf8proc_grapheme_break(character, character) ? character : '?';
	}
}

int cells_decode(const char *text, int32_t *cells)
{
	utf8proc_ssize_t length = 0;
	int count = 0;

	while (*text)
		cells[length++] = take_character(&text);
	length = utf8proc_normalize_utf32(cells, length, UTF8PROC_COMPOSE);

	for (int i = 0; i < length; i++) {
		const int32_t cell = cell_for(cells[i]);

		if (cell)
			cells[count++] = cell;
	}
	return count;
}

void cells_to_utf8(const char *text, struct buffer *out)
{
	uint8_t bytes[4];

	while (*text)
		buffer_append(out, bytes,
			      (size_t)utf8proc_encode_char(take_character(&text), bytes));
	buffer_append(out, "", 1);
}
