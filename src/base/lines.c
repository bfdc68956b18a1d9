#include "orbitalfs/base/lines.h"

#include <string.h>
#include <utf8proc.h>

enum {
	BYTE_ORDER_MARK = 0xfeff,
	REPLACEMENT = 0xfffd,
};

static int32_t from_windows_1252(uint8_t byte)
{
	static const uint16_t differences[32] = {
		0x20ac, 0x81,   0x201a, 0x0192, 0x201e, 0x2026, 0x2020, 0x2021,
		0x02c6, 0x2030, 0x0160, 0x2039, 0x0152, 0x8d,   0x017d, 0x8f,
		0x90,   0x2018, 0x2019, 0x201c, 0x201d, 0x2022, 0x2013, 0x2014,
		0x02dc, 0x2122, 0x0161, 0x203a, 0x0153, 0x9d,   0x017e, 0x0178,
	};

	return byte >= 0x80 && byte < 0xa0 ? differences[byte - 0x80] : byte;
}

/* A decoder returns how many of the held bytes make `character`, or 0 if it needs more. */
static size_t decode_utf8(const struct lines *lines, bool last, int32_t *character)
{
	const uint8_t *held = lines->held;
	const size_t count = lines->held_count;
	const utf8proc_ssize_t used = utf8proc_iterate(held, (utf8proc_ssize_t)count, character);

	if (used > 0)
		return (size_t)used;

	const bool unbroken = count == 1 || (held[count - 1] & 0xc0) == 0x80;
	if (!last && unbroken && count < (size_t)utf8proc_utf8class[held[0]])
		return 0;

	*character = from_windows_1252(held[0]);
	return 1;
}

static int32_t utf16_unit(const struct lines *lines, size_t index)
{
	const uint8_t *bytes = lines->held + 2 * index;

	return lines->encoding == ENCODING_UTF16_LE ? bytes[1] << 8 | bytes[0]
						    : bytes[0] << 8 | bytes[1];
}

static size_t decode_utf16(const struct lines *lines, bool last, int32_t *character)
{
	const int32_t first = utf16_unit(lines, 0);
	const bool is_pair = (first & 0xfc00) == 0xd800;

	*character = REPLACEMENT;
	if (lines->held_count < (is_pair ? 4U : 2U))
		return last ? lines->held_count : 0;

	if (is_pair && (utf16_unit(lines, 1) & 0xfc00) == 0xdc00) {
		*character = 0x10000 + ((first & 0x3ff) << 10 | (utf16_unit(lines, 1) & 0x3ff));
		return 4;
	}
	if ((first & 0xf800) != 0xd800)
		*character = first;
	return 2;
}

/* False while the first byte could still be half of UTF-16's mark. */
static bool detect_encoding(struct lines *lines, bool last)
{
	if (lines->held[0] >= 0xfe && lines->held_count < 2)
		return last;

	if (lines->held[0] == 0xff && lines->held[1] == 0xfe)
		lines->encoding = ENCODING_UTF16_LE;
	else if (lines->held[0] == 0xfe && lines->held[1] == 0xff)
		lines->encoding = ENCODING_UTF16_BE;
	lines->started = true;
	return true;
}

static size_t decode(struct lines *lines, bool last, int32_t *character)
{
	if (!lines->held_count || (!lines->started && !detect_encoding(lines, last)))
		return 0;

	const size_t used = lines->encoding == ENCODING_UTF8 ? decode_utf8(lines, last, character)
							     : decode_utf16(lines, last, character);
	lines->held_count -= used;
	memmove(lines->held, lines->held + used, lines->held_count);
	return used;
}

static enum line_event end_line(struct lines *lines, int32_t character)
{
	const bool dropped = lines->taken > LINE_LIMIT;

	lines->ended = true;
	if (character == '\f')
		return LINE_FORM_FEED;
	return dropped ? LINE_NONE : LINE_ENDED;
}

static void begin_line(struct lines *lines)
{
	if (!lines->ended)
		return;

	buffer_clear(&lines->line);
	lines->taken = 0;
	lines->ended = false;
}

static enum line_event add_character(struct lines *lines, int32_t character, size_t size)
{
	const bool ends_crlf = lines->after_cr && character == '\n';
	uint8_t utf8[4];

	begin_line(lines);
	lines->after_cr = character == '\r';
	if (character == '\r' || character == '\b' || character == '\n')
		lines->redraws = character != '\n';
	if (ends_crlf || character == BYTE_ORDER_MARK)
		return LINE_NONE;
	if (character == '\n' || character == '\r' || (character == '\f' && lines->form_feeds))
		return end_line(lines, character);
	if (lines->taken > LINE_LIMIT)
		return LINE_NONE;

	lines->taken += size;
	if (lines->taken > LINE_LIMIT) {
		buffer_clear(&lines->line);
		return LINE_TOO_LONG;
	}
	buffer_append(&lines->line, utf8, (size_t)utf8proc_encode_char(character, utf8));
	return LINE_NONE;
}

enum line_event lines_feed(struct lines *lines, struct span *input)
{
	enum line_event event = LINE_NONE;

	begin_line(lines);
	while (event == LINE_NONE) {
		int32_t character;
		const size_t size = decode(lines, false, &character);

		if (size) {
			event = add_character(lines, character, size);
		} else if (input->length) {
			lines->held[lines->held_count++] = (uint8_t)input->bytes[0];
			*input = span_after(*input, 1);
		} else {
			break;
		}
	}
	return event;
}

struct span lines_text(const struct lines *lines)
{
	return buffer_span(&lines->line);
}

void lines_flush(struct lines *lines)
{
	int32_t character;
	size_t size;

	begin_line(lines);
	while ((size = decode(lines, true, &character)))
		add_character(lines, character, size);
}

void lines_drop(struct lines *lines)
{
	buffer_clear(&lines->line);
	lines->held_count = 0;
	if (lines->taken <= LINE_LIMIT)
		lines->taken = 0;
}

void lines_finish(struct lines *lines)
{
	buffer_finish(&lines->line);
}
