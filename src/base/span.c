#include "orbitalfs/base/span.h"

#include <string.h>
#include <strings.h>

#include "orbitalfs/base/util.h"

enum { QUOTE_LIMIT = 32 };

struct span span_of(const char *string)
{
	return (struct span){string, strlen(string)};
}

struct span span_after(struct span text, size_t count)
{
	return count ? (struct span){text.bytes + count, text.length - count} : text;
}

static bool is_one_of(char c, const char *set)
{
	return c && strchr(set, c);
}

/* A no-break space counts: text pasted from a web page or a spreadsheet has them. */
static size_t space_length(struct span text, size_t at)
{
	if (is_one_of(text.bytes[at], " \t\r\n"))
		return 1;
	return at + 1 < text.length && memcmp(text.bytes + at, "\xc2\xa0", 2) == 0 ? 2 : 0;
}

struct span span_trim(struct span text)
{
	size_t end = 0;

	while (text.length && space_length(text, 0))
		text = span_after(text, space_length(text, 0));

	for (size_t at = 0; at < text.length;) {
		const size_t space = space_length(text, at);

		at += MAX(space, 1);
		if (!space)
			end = at;
	}
	text.length = end;
	return text;
}

bool span_equals(struct span a, struct span b)
{
	return a.length == b.length && (!a.length || memcmp(a.bytes, b.bytes, a.length) == 0);
}

bool span_has_control(struct span text)
{
	for (size_t i = 0; i < text.length; i++)
		if ((uint8_t)text.bytes[i] < ' ' || text.bytes[i] == 0x7f)
			return true;
	return false;
}

bool span_starts_with(struct span text, const char *prefix)
{
	const size_t length = strlen(prefix);

	return text.length >= length && (!length || strncasecmp(text.bytes, prefix, length) == 0);
}

bool span_begins(struct span text, const char *word)
{
	return text.length < strlen(word) &&
	       (!text.length || strncasecmp(text.bytes, word, text.length) == 0);
}

bool span_is(struct span text, const char *word)
{
	return text.length == strlen(word) && span_starts_with(text, word);
}

struct span span_take_word(struct span *rest, const char *separators)
{
	while (rest->length && is_one_of(rest->bytes[0], separators))
		*rest = span_after(*rest, 1);

	struct span word = {rest->bytes, 0};
	while (word.length < rest->length && !is_one_of(word.bytes[word.length], separators))
		word.length++;

	*rest = span_after(*rest, word.length);
	return word;
}

bool span_take_line(struct span *rest, struct span *line)
{
	if (!rest->length)
		return false;

	const char *end = memchr(rest->bytes, '\n', rest->length);
	*line = (struct span){rest->bytes, end ? (size_t)(end - rest->bytes) : rest->length};
	*rest = span_after(*rest, line->length + (end ? 1 : 0));
	return true;
}

/* 32-bit FNV-1a. The state file stores these, so the function must never change. */
uint32_t span_hash(struct span text)
{
	uint32_t hash = 2166136261U;

	for (size_t i = 0; i < text.length; i++)
		hash = (hash ^ (uint8_t)text.bytes[i]) * 16777619U;
	return hash;
}

int span_quote_length(struct span text)
{
	size_t length = MIN(text.length, QUOTE_LIMIT);

	while (length && length < text.length && (text.bytes[length] & 0xc0) == 0x80)
		length--;
	return (int)length;
}
