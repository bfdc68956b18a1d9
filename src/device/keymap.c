#include "keymap.h"

#include <errno.h>
#include <string.h>

#include "orbitalfs/base/parse.h"

#define EXAMPLE "each line is a key's code and its name, such as 'A up'"

static int parse_code(struct span word, int *code, struct problem *problem)
{
	if (word.length == 1 && word.bytes[0] > ' ' && word.bytes[0] <= MAX_KEY_CODE) {
		*code = (uint8_t)word.bytes[0];
		return 0;
	}
	if (parse_number(word, 1, MAX_KEY_CODE, code, problem) == 0)
		return 0;

	problem_reword(problem, "'%.*s' is no key code; " EXAMPLE, SPAN_QUOTE(word));
	return -EINVAL;
}

struct span keymap_name(struct span map, int wanted)
{
	struct problem ignored;
	struct span line;
	int code;

	while (span_take_line(&map, &line))
		if (!parse_code(span_take_word(&line, " "), &code, &ignored) && code == wanted)
			return span_trim(line);
	return span_of("");
}

static int check_name(struct span name, struct problem *problem)
{
	if (!name.length)
		return problem_refuse(problem, true, "a name is missing; " EXAMPLE);
	if (name.length > KEY_NAME_LIMIT)
		return problem_set(problem, -ERANGE, "'%.*s' is over %d bytes; take a shorter name",
				   SPAN_QUOTE(name), KEY_NAME_LIMIT);
	if (span_has_control(name))
		return problem_set(problem, -EINVAL, "a name holds a control character; " EXAMPLE);
	return 0;
}

static bool is_lower_case(int code)
{
	return code >= 'a' && code <= 'z';
}

/* A letter in lower case means its capital, unless some key goes down with that very code. */
static int add_to_map(struct span line, const uint8_t down_codes[KEY_COUNT], struct buffer *map,
		      struct problem *problem)
{
	const struct span word = span_take_word(&line, " \t");
	const struct span name = span_trim(line);
	int code;
	int error = parse_code(word, &code, problem);

	if (error || (error = check_name(name, problem)))
		return error;
	if (word.length == 1 && is_lower_case(code) && !memchr(down_codes, code, KEY_COUNT))
		code -= 'a' - 'A';
	if (keymap_name(buffer_span(map), code).length)
		return problem_set(problem, -EINVAL, "'%.*s' is named twice; keep one of the lines",
				   SPAN_QUOTE(word));

	const bool plain =
		code > ' ' && (!is_lower_case(code) || memchr(down_codes, code, KEY_COUNT));
	buffer_printf(map, plain ? "%c " : "0x%02x ", code);
	buffer_append_line(map, name);
	return 0;
}

int keymap_parse(struct span text, const uint8_t down_codes[KEY_COUNT], struct buffer *map,
		 struct problem *problem)
{
	struct span line;
	int error = 0;

	while (!error && span_take_line(&text, &line))
		if (span_trim(line).length)
			error = add_to_map(span_trim(line), down_codes, map, problem);
	return error;
}
