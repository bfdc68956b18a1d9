#include "items.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/base/lines.h"

#define UTF8_BOM "\xef\xbb\xbf"

static int refuse_count(struct problem *problem)
{
	return problem_set(problem, -EINVAL, "a list takes at most %d items", MAX_ITEMS);
}

static int make_room(struct items *items, int count, struct problem *problem)
{
	if (count > MAX_ITEMS)
		return refuse_count(problem);
	if (count <= 0)
		return problem_set(problem, -EINVAL,
				   "there is nothing to choose from; give items as arguments or "
				   "as lines of standard input");

	items->list = calloc((size_t)count, sizeof(*items->list));
	return items->list ? 0 : problem_set(problem, -ENOMEM, "out of memory");
}

static int add_item(struct items *items, struct span text, struct problem *problem)
{
	if (text.length > LINE_LIMIT)
		return problem_set(problem, -EINVAL, "item %d is over %d bytes", items->count + 1,
				   LINE_LIMIT);

	items->list[items->count++] = text;
	return 0;
}

int items_from_arguments(struct items *items, char **arguments, int count, struct problem *problem)
{
	int error = make_room(items, count, problem);

	for (int i = 0; i < count && !error; i++)
		error = add_item(items, span_of(arguments[i]), problem);
	return error;
}

static int read_input(int fd, struct buffer *input, struct problem *problem)
{
	char bytes[16384];
	int line_count = 0;
	ssize_t count;

	while ((count = read(fd, bytes, sizeof(bytes))) > 0) {
		buffer_append(input, bytes, (size_t)count);
		for (ssize_t i = 0; i < count; i++)
			line_count += bytes[i] == '\n';

		if (line_count > MAX_ITEMS)
			return refuse_count(problem);
		if (input->length > MAX_INPUT_BYTES)
			return problem_set(problem, -EINVAL, "a list takes at most %d MiB",
					   MAX_INPUT_BYTES >> 20);
	}
	if (count < 0)
		return problem_set(problem, -EIO, "cannot read the items: %s", strerror(errno));
	return 0;
}

/* Appends the text as UTF-8, with `separator` for each line end. False if a line was too long. */
static bool decode(struct span text, char separator, struct buffer *out)
{
	struct lines lines = {0};
	enum line_event event;
	bool whole = true;

	do {
		event = lines_feed(&lines, &text);
		if (event == LINE_NONE)
			lines_flush(&lines);

		const struct span line = lines_text(&lines);
		buffer_append(out, line.bytes, line.length);
		buffer_append(out, &separator, event != LINE_NONE);
		whole &= event != LINE_TOO_LONG;
	} while (event != LINE_NONE);

	lines_finish(&lines);
	return whole;
}

/* Other encodings are kept, but a shell could not take an answer in UTF-16. */
static int convert_utf16(struct buffer *input, struct problem *problem)
{
	const struct span text = buffer_span(input);
	struct buffer converted = {0};

	if (!span_starts_with(text, "\xff\xfe") && !span_starts_with(text, "\xfe\xff"))
		return 0;

	const bool whole = decode(text, '\n', &converted);
	buffer_finish(input);
	*input = converted;
	return whole ? 0 : problem_set(problem, -EINVAL, "an item is over %d bytes", LINE_LIMIT);
}

/* The next line that is not blank; empty when none is left. */
static struct span take_item(struct span *rest)
{
	struct span line;

	do
		line = span_take_word(rest, "\r\n");
	while (line.length && !span_trim(line).length);
	return line;
}

int items_from_input(struct items *items, int fd, struct problem *problem)
{
	int error = isatty(fd) ? 0 : read_input(fd, &items->input, problem);
	int count = 0;

	if (error || (error = convert_utf16(&items->input, problem)))
		return error;
	if (items->input.failed)
		return problem_set(problem, -ENOMEM, "out of memory");

	struct span text = buffer_span(&items->input);
	if (text.length && memchr(text.bytes, '\0', text.length))
		return problem_set(problem, -EINVAL,
				   "the items hold a NUL byte; give one to a line, in UTF-8");
	if (span_starts_with(text, UTF8_BOM))
		text = span_after(text, strlen(UTF8_BOM));
	for (struct span rest = text; take_item(&rest).length;)
		count++;

	error = make_room(items, count, problem);
	for (int i = 0; i < count && !error; i++)
		error = add_item(items, take_item(&text), problem);
	return error;
}

void items_finish(struct items *items)
{
	free(items->list);
	buffer_finish(&items->input);
}

void item_format_label(struct span text, struct buffer *out)
{
	decode(text, ' ', out);
}
