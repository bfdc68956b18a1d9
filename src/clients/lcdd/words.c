#include "words.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

enum { NUMBER_LIMIT = 1000 * 1000 * 1000 };

static bool is_blank(char byte)
{
	return byte == ' ' || byte == '\t';
}

static char take_byte(struct span *rest)
{
	const char byte = rest->bytes[0];

	*rest = span_after(*rest, 1);
	return byte;
}

static char unescape(char byte)
{
	return byte == 'n' ? '\n' : byte == 'r' ? '\r' : byte == 't' ? '\t' : byte;
}

/*
 * Copies the next word to `out`, and returns its length, or -EINVAL if the line ends inside a quote
 * or an escape. A quote may open in the middle of a word, and closing it ends the word.
 */
static int take_word(struct span *rest, char *out)
{
	char closing_quote = 0;
	int length = 0;

	while (rest->length) {
		const char byte = take_byte(rest);

		if (closing_quote ? byte == closing_quote : is_blank(byte))
			return length;
		if (byte == '\\' && !rest->length)
			return -EINVAL;

		if (byte == '\\')
			out[length++] = unescape(take_byte(rest));
		else if (!closing_quote && (byte == '"' || byte == '{'))
			closing_quote = byte == '{' ? '}' : '"';
		else
			out[length++] = byte;
	}
	return closing_quote ? -EINVAL : length;
}

int words_split(struct words *words, struct span line, struct problem *problem)
{
	char *out = words->storage;

	if (line.length > MAX_COMMAND_BYTES)
		return problem_set(problem, -E2BIG, "A line takes at most %d bytes",
				   MAX_COMMAND_BYTES);

	for (words->count = 0;; words->count++) {
		while (line.length && is_blank(line.bytes[0]))
			take_byte(&line);

		words->list[words->count] = line.length ? out : NULL;
		if (!line.length)
			return 0;
		if (words->count == MAX_WORDS)
			return problem_set(problem, -E2BIG, "A line takes at most %d words",
					   MAX_WORDS);

		const int length = take_word(&line, out);
		if (length < 0)
			return problem_set(problem, length,
					   "The line ends in a quote or an escape");
		out += length;
		*out++ = '\0';
	}
}

int word_number(const char *word)
{
	const long number = strtol(word, NULL, 10);

	return (int)CLAMP(number, -NUMBER_LIMIT, NUMBER_LIMIT);
}

bool word_integer(const char *word, long long *number)
{
	char *end;

	*number = strtoll(word, &end, 0);
	return end != word && !*end;
}

int word_index(const char *word, const char *const *choices)
{
	for (int i = 0; choices[i]; i++)
		if (strcmp(word, choices[i]) == 0)
			return i;
	return -1;
}

const char *word_without_dash(const char *word)
{
	return word + (word[0] == '-');
}
