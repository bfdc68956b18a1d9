#include "orbitalfs/screen/text.h"

#include <string.h>
#include <utf8proc.h>

#include "shape.h"

enum {
	BEL = 0x07,
	ESC = 0x1b,
	DEL = 0x7f,
	REPLACEMENT = 0xfffd,
	COMBINING_VOICED = 0x3099,
	COMBINING_SEMI_VOICED = 0x309a,
	TAB_STOP = 8,
	MAX_PARTS = 8, /* of a grapheme; any further marks could not be shown */
};

struct grapheme {
	utf8proc_int32_t parts[MAX_PARTS];
	utf8proc_ssize_t count;
};

static bool take_between(struct span *rest, uint8_t low, uint8_t high)
{
	if (!rest->length || (uint8_t)rest->bytes[0] < low || (uint8_t)rest->bytes[0] > high)
		return false;

	*rest = span_after(*rest, 1);
	return true;
}

/* A title or a link: it ends with BEL, or with ESC \, which is a sequence of its own. */
static void skip_control_string(struct span *rest)
{
	while (rest->length && rest->bytes[0] != ESC && !take_between(rest, BEL, BEL))
		*rest = span_after(*rest, 1);
}

/* What follows an ESC, by the grammar of ECMA-48. */
static void skip_escape(struct span *rest)
{
	if (rest->length && rest->bytes[0] && strchr("]PX^_", rest->bytes[0])) {
		skip_control_string(rest);
		return;
	}

	const uint8_t last_parameter = take_between(rest, '[', '[') ? '?' : '/';
	while (take_between(rest, ' ', last_parameter))
		continue;
	take_between(rest, '0', '~');
}

static utf8proc_int32_t decode(struct span *rest)
{
	utf8proc_int32_t point;
	const utf8proc_ssize_t length = utf8proc_iterate((const utf8proc_uint8_t *)rest->bytes,
							 (utf8proc_ssize_t)rest->length, &point);

	*rest = span_after(*rest, length > 0 ? (size_t)length : 1);
	return length > 0 ? point : REPLACEMENT;
}

static bool is_control(utf8proc_int32_t point)
{
	return (point >= GLYPH_SLOTS && point < ' ' && point != '\t') ||
	       (point >= DEL && point < 0xa0);
}

static bool take_point(struct span *rest, utf8proc_int32_t *point)
{
	while (rest->length) {
		*point = decode(rest);
		if (*point == ESC)
			skip_escape(rest);
		else if (!is_control(*point))
			return true;
	}
	return false;
}

/* Joiners, direction marks, and accents that have no letter to stand on. */
static bool is_invisible(utf8proc_int32_t point)
{
	const utf8proc_category_t category = utf8proc_category(point);

	return category == UTF8PROC_CATEGORY_CF || category == UTF8PROC_CATEGORY_MN ||
	       category == UTF8PROC_CATEGORY_ME;
}

static void add_part(struct grapheme *grapheme, utf8proc_int32_t point)
{
	const utf8proc_ssize_t room = MAX_PARTS - grapheme->count;
	const utf8proc_ssize_t count = utf8proc_decompose_char(
		point, grapheme->parts + grapheme->count, room, UTF8PROC_DECOMPOSE, NULL);

	if (count > 0 && count <= room)
		grapheme->count += count;
}

/* Unicode joins these to the letter before, but the ROM has them as characters. */
static bool is_voicing_mark(utf8proc_int32_t point)
{
	return point == U'ﾞ' || point == U'ﾟ';
}

/* Takes the rest of the grapheme that `first` begins, and composes as much of it as will. */
static uint32_t finish_grapheme(struct text_reader *reader, utf8proc_int32_t first)
{
	struct grapheme grapheme = {{first}};
	struct span ahead = reader->rest;
	utf8proc_int32_t state = 0;
	utf8proc_int32_t next;

	add_part(&grapheme, first);

	for (utf8proc_int32_t last = first; take_point(&ahead, &next) && !is_voicing_mark(next) &&
					    !utf8proc_grapheme_break_stateful(last, next, &state);
	     last = next) {
		add_part(&grapheme, next);
		reader->rest = ahead;
	}

	const uint32_t kana = rom_kana((uint32_t)grapheme.parts[0]);
	if (kana) {
		if (grapheme.parts[1] == COMBINING_VOICED ||
		    grapheme.parts[1] == COMBINING_SEMI_VOICED)
			reader->voicing = grapheme.parts[1] == COMBINING_VOICED ? U'ﾞ' : U'ﾟ';
		return kana;
	}

	/* Category Z is every kind of space and separator. */
	utf8proc_normalize_utf32(grapheme.parts, grapheme.count, UTF8PROC_COMPOSE);
	return utf8proc_category_string(first)[0] == 'Z' ? ' ' : (uint32_t)grapheme.parts[0];
}

static bool is_printable_ascii(char c)
{
	return c >= ' ' && c < DEL;
}

static bool take_grapheme(struct text_reader *reader, uint32_t *shape)
{
	struct span *rest = &reader->rest;
	utf8proc_int32_t first;

	/* Most text: no ASCII character joins the one before it. */
	if (rest->length && is_printable_ascii(rest->bytes[0]) &&
	    (rest->length == 1 || is_printable_ascii(rest->bytes[1]))) {
		*shape = (uint8_t)*rest->bytes++;
		rest->length--;
		return true;
	}

	do {
		if (!take_point(rest, &first))
			return false;
	} while (is_invisible(first));

	*shape = finish_grapheme(reader, first);
	return true;
}

bool text_take(struct text_reader *reader, uint32_t *shape)
{
	if (reader->padding) {
		reader->padding--;
		*shape = ' ';
	} else if (reader->voicing) {
		*shape = reader->voicing;
		reader->voicing = 0;
	} else if (!take_grapheme(reader, shape)) {
		return false;
	} else if (*shape == '\t') {
		reader->padding = TAB_STOP - 1 - reader->column % TAB_STOP;
		*shape = ' ';
	}

	reader->column++;
	return true;
}

void text_fill(struct text_reader *reader, uint32_t *cells, int count)
{
	for (int i = 0; i < count; i++)
		if (!text_take(reader, &cells[i]))
			cells[i] = ' ';
}

int text_width(struct span text, int limit)
{
	struct text_reader reader = {text};
	uint32_t shape;
	int width = 0;

	while (width <= limit && text_take(&reader, &shape))
		if (shape != ' ')
			width = reader.column;
	return width;
}

bool text_is_blank(struct span text)
{
	return text_width(text, 0) == 0;
}

void text_append(struct buffer *out, uint32_t shape)
{
	utf8proc_uint8_t bytes[4];
	const utf8proc_int32_t point = (utf8proc_int32_t)shape_character(shape);

	buffer_append(out, bytes, (size_t)utf8proc_encode_char(point, bytes));
}
