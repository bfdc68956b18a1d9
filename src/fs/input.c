#include "input.h"

#include <errno.h>

#include "backspace.h"
#include "error_file.h"
#include "orbitalfs/screen/widget.h"

#define PAUSE (20 * MSEC)
#define BURST_GAP (200 * MSEC)

typedef int (*action_t)(struct input *input, struct span text);

static enum input_kind kind_of(const struct input *input)
{
	return input->call->node->file->input;
}

static bool is_blank(struct span text)
{
	return !span_trim(text).length;
}

static bool takes_values(const struct input *input)
{
	const struct node *node = input->call->node;
	const enum input_kind kind = node->file->input;

	return kind == INPUT_VALUE || kind == INPUT_TRIGGER ||
	       (kind == INPUT_WIDGET && !node->removed && !widget_takes_text(node->widget));
}

static bool heeds_pauses(const struct input *input)
{
	return kind_of(input) != INPUT_LOG &&
	       !(input->call->node->file->flags & (FILE_OWNER_WRITES | FILE_STREAM));
}

static int store(struct input *input, struct span text)
{
	struct buffer resolved = {0};

	if (input->shown)
		return 0;
	if (!takes_values(input) && kind_of(input) != INPUT_DOCUMENT)
		text = backspace_resolve(text, &resolved);

	const int error = call_store(input->call, text);
	buffer_finish(&resolved);
	if (!error) {
		input->stored = true;
		input->emptied = false;
	}
	return error;
}

/* The counterpart of store() that changes nothing. */
static int check(struct input *input, struct span text)
{
	return call_check(input->call, text);
}

/* Forgives the error of text that was only cut short, since more may come. */
static int unless_incomplete(const struct input *input, int error)
{
	return input->call->problem.incomplete ? 0 : error;
}

static int for_each_line(struct input *input, struct span lines, action_t action)
{
	const enum input_kind kind = kind_of(input);
	bool has_text = input->stored;
	struct span line;
	int error = 0;

	while (!error && span_take_line(&lines, &line)) {
		if (is_blank(line) && kind != INPUT_LOG && kind != INPUT_TRIGGER &&
		    (has_text || !is_blank(lines)))
			continue;
		error = action(input, line);
		has_text = true;
	}
	return error;
}

static int take_values(struct input *input, struct span lines)
{
	const struct span rest = lines_text(&input->lines);
	int error = 0;

	/* The CR with which a progress meter begins must not blank the row. */
	const bool overwrites = input->lines.redraws && heeds_pauses(input);
	if ((kind_of(input) == INPUT_VALUE || overwrites) && is_blank(lines) && !is_blank(rest))
		lines.length = 0;
	if (!is_blank(rest))
		error = unless_incomplete(input, call_check(input->call, rest));
	if (!error)
		error = for_each_line(input, lines, check);
	return error ? error : for_each_line(input, lines, store);
}

/* Forgets the lines of a burst that is over. */
static void drop_old_burst(struct input *input)
{
	if (clock_now() - input->last_line > BURST_GAP || input->text.length > LINE_LIMIT)
		buffer_clear(&input->text);
}

static int take_burst(struct input *input, struct span lines)
{
	if (!lines.length)
		return 0;

	drop_old_burst(input);
	input->last_line = clock_now();
	buffer_append(&input->text, lines.bytes, lines.length);
	return store(input, buffer_span(&input->text));
}

static int take_frame_line(struct input *input, struct span line, bool last)
{
	const int rows = input->call->profile->rows;
	int error = 0;

	if (input->line_count < rows) {
		if (!last || line.length) {
			buffer_append_line(&input->text, line);
			input->line_count++;
		}
		if (input->line_count == rows || (last && input->line_count)) {
			error = store(input, buffer_span(&input->text));
			buffer_clear(&input->text);
		}
	}

	if (last)
		input->line_count = 0;
	return error;
}

static int take_frames(struct input *input, struct span lines)
{
	size_t length = 0;
	int error = 0;

	while (!error && length < lines.length) {
		const char end = lines.bytes[length++];

		if (end != '\n' && end != '\f')
			continue;
		error = take_frame_line(input, (struct span){lines.bytes, length - 1}, end == '\f');
		lines = span_after(lines, length);
		length = 0;
	}
	return error;
}

/* Acts on the lines so far and the unended one together, and leaves both to be continued. */
static int with_all_so_far(struct input *input, action_t action)
{
	const struct span rest = lines_text(&input->lines);
	const size_t length = input->text.length;

	buffer_append(&input->text, rest.bytes, rest.length);
	const int error = action(input, buffer_span(&input->text));
	input->text.length = length;
	return error;
}

static int take_document(struct input *input, struct span lines)
{
	if (input->last_error)
		return input->last_error;
	if (input->text.length + lines.length > LINE_LIMIT)
		return problem_set(&input->call->problem, -EFBIG, "it takes at most %d bytes",
				   LINE_LIMIT);

	buffer_append(&input->text, lines.bytes, lines.length);
	return unless_incomplete(input, with_all_so_far(input, check));
}

static int take_lines(struct input *input, struct span lines)
{
	switch (kind_of(input)) {
	case INPUT_BURST:
		return take_burst(input, lines);
	case INPUT_FRAME:
		return take_frames(input, lines);
	case INPUT_DOCUMENT:
		return take_document(input, lines);
	default:
		return take_values(input, lines);
	}
}

/* All of a write is decoded before any of it is stored, so that a refusal changes nothing. */
static int take_text(struct input *input, struct span bytes)
{
	struct buffer lines = {0};
	enum line_event event;
	int error = 0;

	input->lines.form_feeds = kind_of(input) == INPUT_FRAME;
	while ((event = lines_feed(&input->lines, &bytes)) != LINE_NONE) {
		const struct span line = lines_text(&input->lines);

		if (event == LINE_TOO_LONG)
			error = problem_set(&input->call->problem, -EFBIG,
					    "a line takes at most %d bytes", LINE_LIMIT);
		buffer_append(&lines, line.bytes, line.length);
		buffer_append(&lines, event == LINE_FORM_FEED ? "\f" : "\n", 1);
	}

	if (lines.failed || input->lines.line.failed || input->text.failed)
		error = problem_set(&input->call->problem, -ENOMEM, "out of memory");
	if (!error)
		error = take_lines(input, buffer_span(&lines));
	buffer_finish(&lines);
	return error;
}

static int take_bytes(struct input *input, struct span bytes)
{
	buffer_append(&input->text, bytes.bytes, bytes.length);

	const int taken = call_store(input->call, buffer_span(&input->text));
	if (taken < 0)
		return taken;

	buffer_consume(&input->text, (size_t)taken);
	return 0;
}

/* Acts on what has not ended, unless the input is a burst or a frame. */
static int end_text(struct input *input, action_t action)
{
	const struct span rest = lines_text(&input->lines);

	if (!input->unstored || (!input->text.length && !rest.length))
		return 0;
	if (kind_of(input) == INPUT_BYTES)
		return problem_set(&input->call->problem, -EINVAL,
				   "the last command is cut short, and was not sent");
	return kind_of(input) == INPUT_DOCUMENT ? with_all_so_far(input, action)
						: for_each_line(input, rest, action);
}

int input_check_end(struct input *input)
{
	return input_can_fail_at_end(kind_of(input)) ? end_text(input, check) : 0;
}

int input_end(struct input *input)
{
	const long modified = input->call->node->modified.tv_nsec;
	int error;

	lines_flush(&input->lines);
	if (input->unstored && kind_of(input) == INPUT_BURST)
		error = take_burst(input, lines_text(&input->lines));
	else if (input->unstored && kind_of(input) == INPUT_FRAME)
		error = take_frame_line(input, lines_text(&input->lines), true);
	else
		error = end_text(input, store);

	if (!error && input->emptied && input->call->node->file->flags & FILE_CLEARS)
		error = store(input, span_of(""));
	input->unstored = false;
	input->emptied = false;
	if (kind_of(input) != INPUT_DOCUMENT)
		lines_drop(&input->lines);

	if (error)
		error_file_explain(input->call->fs, input->call->node, NULL,
				   input->call->problem.text);
	if (input->call->node->modified.tv_nsec != modified)
		node_touch(input->call->fs, input->call->node);
	return error;
}

static bool awaits_pause(const struct input *input)
{
	const bool has_rest = !is_blank(lines_text(&input->lines));

	if (!input->unstored || input->shown || input->lines.held_count || !heeds_pauses(input))
		return false;
	if (takes_values(input))
		return has_rest;

	const bool has_lines = input->text.length && kind_of(input) != INPUT_BURST;
	return (has_lines || has_rest) && (input->in_place || input->lines.redraws);
}

/* What is not valid yet goes on waiting. */
static void store_at_pause(void *data)
{
	struct input *input = data;

	if (!awaits_pause(input) || input_check_end(input))
		return;
	if (takes_values(input)) {
		input_end(input);
		return;
	}

	if (kind_of(input) == INPUT_BURST)
		drop_old_burst(input);
	if (kind_of(input) != INPUT_FRAME || input->line_count < input->call->profile->rows)
		input->shown = with_all_so_far(input, store) == 0;
	node_touch(input->call->fs, input->call->node);
}

static void restart(struct input *input)
{
	input_finish(input);
	*input = (struct input){.call = input->call,
				.pause = input->pause,
				.appends = input->appends,
				.in_place = true,
				.emptied = input->emptied};
}

static struct span first_line(struct span bytes)
{
	size_t length = 0;

	while (length < bytes.length && bytes.bytes[length] != '\n' && bytes.bytes[length] != '\r')
		length++;
	return (struct span){bytes.bytes, length};
}

/* Whether these bytes make no sense after the unended value, and are a valid one by themselves. */
static bool begins_new_value(const struct input *input, struct span bytes)
{
	const struct span pending = lines_text(&input->lines);
	const struct span value = first_line(bytes);
	struct buffer joined = {0};

	if (!awaits_pause(input) || !takes_values(input))
		return false;

	buffer_append(&joined, pending.bytes, pending.length);
	buffer_append(&joined, value.bytes, value.length);

	int error = call_check(input->call, buffer_span(&joined));
	if (value.length == bytes.length)
		error = unless_incomplete(input, error);
	buffer_finish(&joined);
	return error && !is_blank(value) && call_check(input->call, value) == 0;
}

int input_write(struct input *input, struct span bytes, off_t offset)
{
	if (offset == 0 && input->written && !input->appends) {
		if (input->unstored)
			input_end(input);
		restart(input);
	}

	/* If the kernel split a refused write, its caller repeats the rest. */
	const uint32_t hash = span_hash(first_line(bytes));
	if (input->last_error == -EFBIG && input->refused_hash == hash)
		return -EFBIG;

	if (begins_new_value(input, bytes)) {
		store_at_pause(input);
		lines_drop(&input->lines);
	}
	input->shown = false;

	const bool continues_line = lines_text(&input->lines).length;
	const int error =
		kind_of(input) == INPUT_BYTES ? take_bytes(input, bytes) : take_text(input, bytes);

	input->written |= !error;
	input->unstored = !error;
	input->refused_hash = error && continues_line ? hash : 0;
	if (error) {
		input->emptied = false;
		input->last_error = error;
		input->line_count = 0;
		buffer_clear(&input->text);
		lines_drop(&input->lines);
	}
	timer_set(&input->pause, awaits_pause(input) ? clock_now() + PAUSE : NEVER);
	return error;
}

/*
 * Cutting the file off behind what was written is as good as a pause. Emptying it drops unended
 * text, and clears the file only at the last close, so that a row never flashes blank.
 */
void input_truncate(struct input *input, off_t size)
{
	input->in_place = true;
	if (size || takes_values(input))
		store_at_pause(input);
	if (!size) {
		restart(input);
		input->emptied = true;
	}
}

void input_init(struct input *input, struct call *call, int flags)
{
	*input = (struct input){
		.call = call,
		.appends = flags & O_APPEND,
		.in_place = !(flags & (O_TRUNC | O_APPEND)),
		.emptied = flags & O_TRUNC,
	};
	timer_init(&input->pause, call->fs->loop, store_at_pause, input);

	/* As in an ordinary file, >> adds to a document. It replaces a row or a value. */
	if (input->appends && !input->emptied && kind_of(input) == INPUT_DOCUMENT)
		call_show(call, &input->text);
}

void input_finish(struct input *input)
{
	timer_cancel(&input->pause);
	lines_finish(&input->lines);
	buffer_finish(&input->text);
}

bool input_can_fail_at_end(enum input_kind kind)
{
	return kind == INPUT_VALUE || kind == INPUT_WIDGET || kind == INPUT_DOCUMENT ||
	       kind == INPUT_BYTES;
}
