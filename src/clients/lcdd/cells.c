#include "cells.h"

#include <utf8proc.h>

#include "orbitalfs/screen/text.h"

static int32_t take_character(const char **text)
{
	const uint8_t *bytes = (const uint8_t *)*text;
	int32_t character;
	const utf8proc_ssize_t length = utf8proc_iterate(bytes, -1, &character);

	*text += MAX(length, 1);
	return length > 0 ? character : bytes[0];
}

static void append_character(struct buffer *out, int32_t character)
{
	uint8_t bytes[4];

	buffer_append(out, bytes, (size_t)utf8proc_encode_char(character, bytes));
}

/* Half a flag, for one, would share a cell with its neighbour in a frame, and shift the row. */
static bool joins_its_neighbour(int32_t cell)
{
	return cell != U'ﾞ' && cell != U'ﾟ' && !utf8proc_grapheme_break(cell, cell);
}

int cells_decode(const char *text, int32_t *cells)
{
	struct buffer utf8 = {0};
	uint32_t cell;
	int count = 0;

	while (*text) {
		const int32_t character = take_character(&text);
		const bool is_control = utf8proc_category(character) == UTF8PROC_CATEGORY_CC;

		append_character(&utf8, is_control ? ' ' : character);
	}

	for (struct text_reader reader = {buffer_span(&utf8)}; text_take(&reader, &cell);)
		cells[count++] = joins_its_neighbour((int32_t)cell) ? '?' : (int32_t)cell;
	buffer_finish(&utf8);
	return count;
}

void cells_to_utf8(const char *text, struct buffer *out)
{
	while (*text)
		append_character(out, take_character(&text));
	buffer_append(out, "", 1);
}
