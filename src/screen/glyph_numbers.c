/* A glyph as numbers: bare, or as C or Python declares them, with comments. */
#include <ctype.h>
#include <errno.h>
#include <string.h>

#include "glyph_forms.h"
#include "orbitalfs/base/parse.h"

#define SEPARATORS " \t\n,;{}[]()\xc2\xa0" /* with the two bytes of a no-break space */

enum { FULL_ROW = (1 << GLYPH_WIDTH) - 1 };

static const char *const type_words[] = {"byte",   "char",    "const",    "int",
					 "static", "uint8_t", "unsigned", NULL};

static void skip_past(struct span *rest, const char *end)
{
	const char *found = memmem(rest->bytes, rest->length, end, strlen(end));

	*rest = span_after(*rest, found ? found - rest->bytes + strlen(end) : rest->length);
}

/*
 * The next word outside comments, or an empty one at the end. '=' is a word by itself. `depth`
 * counts the brackets that are open.
 */
static struct span take_token(struct span *rest, int *depth)
{
	for (;;) {
		const struct span before = *rest;
		struct span word = span_take_word(rest, SEPARATORS);
		const struct span from_word = {word.bytes, word.length + rest->length};

		for (size_t i = 0; i < before.length - from_word.length; i++)
			*depth +=
				!!strchr("{[(", before.bytes[i]) - !!strchr("}])", before.bytes[i]);

		if (span_starts_with(word, "//") || span_starts_with(word, "/*")) {
			*rest = span_after(from_word, 2);
			skip_past(rest, word.bytes[1] == '/' ? "\n" : "*/");
			continue;
		}

		if (span_starts_with(word, "#")) {
			*rest = from_word;
			skip_past(rest, "\n");
			continue;
		}

		for (size_t i = 1; i < word.length; i++)
			if (word.bytes[0] == '=' || (word.bytes[i] && strchr("=/#", word.bytes[i])))
				word.length = i;
		*rest = span_after(from_word, word.length);
		return word;
	}
}

static void skip_declaration(struct span *text)
{
	struct span rest = *text;
	struct span token;
	int depth = 0;

	while ((token = take_token(&rest, &depth)).length && !span_is(token, "="))
		continue;
	if (token.length)
		*text = rest;
}

static bool is_among(struct span token, const char *const *words)
{
	while (*words && !span_is(token, *words))
		words++;
	return *words;
}

static bool scan_bits(struct span digits, int *value)
{
	*value = 0;
	for (size_t i = 0; i < digits.length; i++) {
		if (digits.bytes[i] != '0' && digits.bytes[i] != '1')
			return false;
		*value = MIN(*value * 2 + digits.bytes[i] - '0', FULL_ROW + 1);
	}
	return digits.length;
}

/* 0b01110, Arduino's B01110, or a bare 01110. */
static bool scan_binary(struct span token, int *value)
{
	const size_t prefix = span_starts_with(token, "0b") ? 2 : span_starts_with(token, "b");

	return (prefix || token.length >= GLYPH_WIDTH) &&
	       scan_bits(span_after(token, prefix), value);
}

static int parse_row(struct span token, uint8_t *row, struct problem *problem)
{
	int value;
	int error =
		scan_binary(token, &value) ? 0 : parse_number(token, 0, FULL_ROW, &value, problem);

	if (!error && value > FULL_ROW)
		error = -ERANGE;
	if (error)
		return problem_set(problem, error, "'%.*s' is not a number from 0 to %d",
				   SPAN_QUOTE(token), FULL_ROW);

	*row = (uint8_t)value;
	return 0;
}

/* Whether more text could turn a refused token into a number, a comment or a declaration. */
static bool may_go_on(struct span token, struct span rest, int count)
{
	static const char *const beginnings[] = {"0b", "0x", "b", NULL};
	const bool may_be_name =
		isalpha((unsigned char)token.bytes[0]) && !memchr(rest.bytes, '\n', rest.length);
	int value;

	if (!count && (is_among(token, type_words) || may_be_name))
		return true;
	if (rest.length)
		return false;
	if (span_is(token, "/"))
		return true;
	return count < GLYPH_HEIGHT && (is_among(token, beginnings) ||
					(token.length < GLYPH_WIDTH && scan_bits(token, &value)));
}

static int add_row(struct glyph *glyph, int row, struct span token, struct problem *problem)
{
	if (row < GLYPH_HEIGHT)
		return parse_row(token, &glyph->rows[row], problem);
	return problem_set(problem, -EINVAL, "'%.*s' follows the eighth number", SPAN_QUOTE(token));
}

static bool has_word(struct span line)
{
	int letters = 0;

	for (size_t i = 0; i < line.length; i++)
		letters += isalpha((unsigned char)line.bytes[i]) && !strchr("xX", line.bytes[i]);
	return letters > 1;
}

bool glyph_starts_with_dots(struct span text)
{
	struct span rest = span_trim(text);
	struct span line;

	while (span_take_line(&rest, &line) && span_starts_with(span_trim(line), "#"))
		if (has_word(line))
			return false;
	return span_starts_with(span_trim(text), "#");
}

int glyph_parse_numbers(struct span text, struct glyph *glyph, struct problem *problem)
{
	struct span token;
	int count = 0;
	int depth = 0;

	skip_declaration(&text);
	if (glyph_starts_with_dots(text))
		return problem_refuse(problem, text.bytes[text.length - 1] != '\n',
				      "it starts as a picture");

	*glyph = (struct glyph){0};
	while ((token = take_token(&text, &depth)).length) {
		if (!count && (span_is(token, "bytes") || span_is(token, "bytearray")))
			continue;

		const int error = add_row(glyph, count, token, problem);
		if (error) {
			problem->incomplete = may_go_on(token, text, count);
			return error;
		}
		count++;
	}
	if (count == GLYPH_HEIGHT || (count == GLYPH_FEWEST_ROWS && depth <= 0))
		return 0;

	return problem_refuse(problem, true, "the list ends after %d of its numbers", count);
}
