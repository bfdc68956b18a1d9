/* The files of config/ that hold a block of bytes, as text where they can and else in hex. */
#include <errno.h>

#include "files.h"

int show_customer_data(struct call *call)
{
	const struct span data = field_bytes(call->parts->fields, FIELD_CUSTOMER_DATA);
	const struct span text = {data.bytes, strnlen(data.bytes, data.length)};
	bool is_text = text.length && span_trim(text).length == text.length;

	for (size_t i = 0; i < data.length; i++)
		is_text &= i < text.length ? data.bytes[i] >= ' ' && data.bytes[i] <= '~'
					   : data.bytes[i] == '\0';

	if (is_text)
		buffer_append(call->out, text.bytes, text.length);
	else
		format_hex(call->out, (const uint8_t *)data.bytes, data.length, " ");
	buffer_append(call->out, "\n", data.length ? 1 : 0);
	return 0;
}

/* Text is never longer than the block, and hex for the whole block always is. */
static int parse_block(struct span text, uint8_t *bytes, size_t count, struct problem *problem)
{
	text = span_trim(text);
	if (text.length <= count) {
		memcpy(bytes, text.bytes, text.length);
		return (int)text.length;
	}

	const int parsed = parse_hex(text, bytes, count, problem);
	if (parsed == (int)count)
		return parsed;

	problem->incomplete |= parsed >= 0;
	problem_reword(problem, "'%.*s' is neither %zu bytes of text nor %zu pairs of hex digits",
		       SPAN_QUOTE(text), count, count);
	return -EINVAL;
}

int parse_customer_data(struct call *call)
{
	uint8_t data[CUSTOMER_DATA_BYTES] = {0};
	const int count = parse_block(call->text, data, sizeof(data), &call->problem);

	if (count == 0)
		return problem_set(&call->problem, -EINVAL,
				   "it takes text, or 16 pairs of hex digits");

	buffer_append(&call->value.bytes, data, sizeof(data));
	return MIN(count, 0);
}

int show_key_codes(struct call *call)
{
	const struct span stored = field_bytes(call->parts->fields, FIELD_KEY_CODES);

	for (size_t start = 0; start < stored.length; start += KEY_COUNT) {
		const struct span line = {stored.bytes + start, KEY_COUNT};

		if (span_has_control(line) || memchr(line.bytes, ' ', line.length))
			format_hex(call->out, (const uint8_t *)line.bytes, line.length, " ");
		else
			buffer_append(call->out, line.bytes, line.length);
		buffer_append(call->out, "\n", 1);
	}
	return 0;
}

static int parse_code_lines(struct span text, uint8_t *codes, struct problem *problem)
{
	int count = 0;
	struct span line;

	for (text = span_trim(text); span_take_line(&text, &line);) {
		if (!span_trim(line).length)
			continue;
		if (count % KEY_COUNT || count == KEY_CODE_BYTES) {
			count = KEY_CODE_BYTES + 1;
			break;
		}

		const int parsed = parse_block(line, codes + count, KEY_COUNT, problem);
		if (parsed < 0)
			return parsed;
		count += parsed;
	}
	if (count == KEY_CODE_BYTES)
		return 0;

	return problem_refuse(problem, count < KEY_CODE_BYTES,
			      "it takes two lines, for down and up, of 25 characters each");
}

/* A polled key has its top bit for "more", and 0, FE and FF already mean something. */
int parse_key_codes(struct call *call)
{
	uint8_t codes[KEY_CODE_BYTES];
	const int error = parse_code_lines(call->text, codes, &call->problem);

	if (error)
		return error;

	for (size_t i = 0; i < sizeof(codes); i++)
		if (codes[i] == NO_KEY || codes[i] > MAX_KEY_CODE)
			return problem_set(
				&call->problem, -ERANGE,
				"code %02x could not be told from a reply; it takes 01 to %02x",
				codes[i], MAX_KEY_CODE);

	buffer_append(&call->value.bytes, codes, sizeof(codes));
	return 0;
}
