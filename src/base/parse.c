#include "orbitalfs/base/parse.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static int digit_value(char c)
{
	if (c >= '0' && c <= '9')
		return c - '0';
	if ((c | 0x20) >= 'a' && (c | 0x20) <= 'f')
		return (c | 0x20) - 'a' + 10;
	return 16;
}

static bool take_prefix(struct span *text, const char *prefix)
{
	if (!span_starts_with(*text, prefix))
		return false;

	*text = span_after(*text, strlen(prefix));
	return true;
}

/* A double holds every int exactly, and absurdly long numbers stay out of range. */
static size_t take_digits(struct span *text, int base, double *number)
{
	size_t count = 0;

	for (; count < text->length && digit_value(text->bytes[count]) < base; count++)
		*number = *number * base + digit_value(text->bytes[count]);
	*text = span_after(*text, count);
	return count;
}

static double take_sign(struct span *text)
{
	if (take_prefix(text, "-"))
		return -1;
	take_prefix(text, "+");
	return 1;
}

/* awk and printf's %g give large and small numbers an exponent. */
static size_t take_decimal(struct span *text, double *number)
{
	size_t count = take_digits(text, 10, number);
	double exponent = 0;
	size_t places = 0;

	if (take_prefix(text, ".") || take_prefix(text, ","))
		count += places = take_digits(text, 10, number);
	if (count && take_prefix(text, "e")) {
		const double sign = take_sign(text);

		count = take_digits(text, 10, &exponent);
		exponent = sign * MIN(exponent, 300);
	}

	const int shift = (int)exponent - (int)MIN(places, 300);
	double scale = 1;
	for (int i = 0; i < MIN(abs(shift), 300); i++)
		scale *= 10;
	*number = shift < 0 ? *number / scale : *number * scale;
	return count;
}

/* Leaves in `text` what is not part of a number. False if that ends before its digits. */
static bool scan_number(struct span *text, bool with_fraction, double *number)
{
	if (take_prefix(text, "0x"))
		return take_digits(text, 16, number);

	const double sign = take_sign(text);
	const size_t count =
		with_fraction ? take_decimal(text, number) : take_digits(text, 10, number);
	*number *= sign;
	return count;
}

static int parse_ranged(struct span text, bool with_fraction, double min, double max,
			const char *alternative, double *value, struct problem *problem)
{
	text = span_trim(text);

	struct span rest = text;
	double number = 0;
	const bool valid = scan_number(&rest, with_fraction, &number) && !rest.length;
	if (valid && number >= min && number <= max) {
		*value = number;
		return 0;
	}

	problem_describe(problem, "'%.*s' is %s; it takes a %snumber from %.10g to %.10g%s",
			 SPAN_QUOTE(text), valid ? "out of range" : "not understood",
			 with_fraction ? "" : "whole ", min, max, alternative);
	problem->incomplete = valid ? number >= 0 && number < min : !rest.length;
	return valid ? -ERANGE : -EINVAL;
}

static int parse_whole(struct span text, int min, int max, const char *alternative, int *value,
		       struct problem *problem)
{
	double number;
	const int error = parse_ranged(text, false, min, max, alternative, &number, problem);

	if (!error)
		*value = (int)number;
	return error;
}

int parse_number(struct span text, int min, int max, int *value, struct problem *problem)
{
	return parse_whole(text, min, max, "", value, problem);
}

int parse_decimal(struct span text, double min, double max, double *value, struct problem *problem)
{
	return parse_ranged(text, true, min, max, "", value, problem);
}

int parse_level(struct span text, int max, int *value, struct problem *problem)
{
	double percent;

	text = span_trim(text);
	if (!text.length || text.bytes[text.length - 1] != '%')
		return parse_whole(text, 0, max, ", or a percentage such as 50%", value, problem);

	text.length--;
	const int error = parse_ranged(text, true, 0, 100, " before the %", &percent, problem);
	if (error) {
		problem->incomplete = false;
		return error;
	}

	*value = (int)(percent * max / 100 + 0.5);
	return 0;
}

int parse_choice(struct span text, const char *const *words, int *value, struct problem *problem)
{
	char list[160] = "";
	bool incomplete = false;

	text = span_trim(text);
	for (int i = 0; words[i]; i++) {
		const size_t used = strlen(list);
		const char *separator = words[i + 1] ? ", " : " or ";

		if (span_is(text, words[i])) {
			*value = i;
			return 0;
		}
		incomplete |= span_begins(text, words[i]);
		snprintf(list + used, sizeof(list) - used, "%s%s", i ? separator : "", words[i]);
	}

	return problem_refuse(problem, incomplete, "'%.*s' is not understood; it takes %s",
			      SPAN_QUOTE(text), list);
}

int parse_boolean(struct span text, int *value, struct problem *problem)
{
	static const char *const words[] = {"0",   "1",     "off",  "on", "no",
					    "yes", "false", "true", NULL};
	int index;
	const int error = parse_choice(text, words, &index, problem);

	if (!error)
		*value = index % 2;
	return error;
}

static bool take_hex_byte(struct span *word, uint8_t *byte)
{
	if (word->length < 2 || digit_value(word->bytes[0]) > 15 ||
	    digit_value(word->bytes[1]) > 15)
		return false;

	*byte = (uint8_t)(digit_value(word->bytes[0]) << 4 | digit_value(word->bytes[1]));
	*word = span_after(*word, 2);
	return true;
}

int parse_hex(struct span text, uint8_t *bytes, size_t size, struct problem *problem)
{
	size_t count = 0;
	struct span word;

	while ((word = span_take_word(&text, " \t\n,")).length) {
		struct span rest = word;

		for (take_prefix(&rest, "0x"); rest.length; count++) {
			if (count == size)
				return problem_set(problem, -ERANGE,
						   "too long; it takes at most %zu bytes", size);
			if (take_hex_byte(&rest, &bytes[count]))
				continue;

			const bool half = rest.length == 1 && digit_value(rest.bytes[0]) < 16;
			return problem_refuse(problem, half && !text.length,
					      "'%.*s' is not hex; it takes pairs such as 0a ff",
					      SPAN_QUOTE(word));
		}
	}
	return (int)count;
}

void format_hex(struct buffer *out, const uint8_t *bytes, size_t count, const char *separator)
{
	for (size_t i = 0; i < count; i++)
		buffer_printf(out, "%s%02x", i ? separator : "", bytes[i]);
}
