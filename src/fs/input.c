#include "input.h"

#include <errno.h>

#include "backspace.h"
#include "orbitalfs/screen/widget.h"

#define BURST_GAP (200 * MSEC)

typedef int (*action_t)(struct input *input, struct call *call, struct span text);

static enum input_kind kind_of(const struct call *call)
{
	return call->node->file->input;
}

static bool is_blank(struct span text)
{
	return !span_trim(text).length;
}

static bool takes_values(const struct node *node)
{
	const enum input_kind kind = node->file->input;

	return kind == INPUT_VALUE || kind == INPUT_TRIGGER ||
	       (kind == INPUT_WIDGET && !node->removed && !widget_takes_text(node->widget));
}

static bool heeds_pauses(const struct file *file)
{
	return file->input != INPUT_LOG && !(file->flags & (FILE_OWNER_WRITES | FILE_STREAM));
}

static int store(struct input *input, struct call *call, struct span text)
{
	struct buffer resolved = {0};

	if (input->shown)
		return 0;
	if (!takes_values(call->node) && kind_of(call) != INPUT_DOCUMENT)
		text = backspace_resolve(text, &resolved);

	const int error = call_store(call, text);
	buffer_finish(&resolved);
	if (!error) {
		input->stored = true;
		input->emptied = false;
	}
	return error;
}

/* The counterpart of store() that changes nothing. */
static int check(struct input *input, struct call *call, struct span text)
{
	return call_check(call, text);
}

/* Forgives the error of text that was only cut short, since more may come. */
static int unless_incomplete(const struct call *call, int error)
{
	return call->problem.incomplete ? 0 : error;
}

static int for_each_line(struct input *input, struct call *call, struct span lines, action_t action)
{
	const enum input_kind kind = kind_of(call);
	bool has_text = input->stored;
	struct span line;
	int error = 0;

	while (!error && span_take_line(&lines, &line)) {
		if (is_blank(line) && kind != INPUT_LOG && kind != INPUT_TRIGGER &&
		    (has_text || !is_blank(lines)))
			continue;
		error = action(input, call, line);
		has_text = true;
	}
	return error;
}

static int take_values(struct input *input, struct call *call, struct span lines)
{
	const struct span rest = lines_text(&input->lines);
	int error = 0;

	/* The CR with which a progress meter begins must not blank the row. */
	const bool overwrites = input->lines.redraws && heeds_pauses(call->node->file);
	if ((kind_of(call) == INPUT_VALUE || overwrites) && is_blank(lines) && !is_blank(rest))
		lines.length = 0;
	if (!is_blank(rest))
		error = unless_incomplete(call, call_check(call, rest));
	if (!error)
		error = for_each_line(input, call, lines, check);
	return error ? error : for_each_line(input, call, lines, store);
}

/* Forgets the lines of a burst that is over. */
static void drop_old_burst(struct input *input)
{
	if (clock_now() - input->last_line > BURST_GAP || input->text.length > LINE_LIMIT)
		buffer_clear(&input->text);
}

static int take_burst(struct input *input, struct call *call, struct span lines)
{
	if (!lines.length)
		return 0;

	drop_old_burst(input);
	input->last_line = clock_now();
	buffer_append(&input->text, lines.bytes, lines.length);
	return store(input, call, buffer_span(&input->text));
}

static int take_frame_line(struct input *input, struct call *call, struct span line, bool last)
{
	const int rows = call->profile->rows;
	int error = 0;

	if (input->line_count < rows) {
		if (!last || line.length) {
			buffer_append_line(&input->text, line);
			input->line_count++;
		}
		if (input->line_count == rows || (last && input->line_count)) {
			error = store(input, call, buffer_span(&input->text));
			buffer_clear(&input->text);
		}
	}

	if (last)
		input->line_count = 0;
	return error;
}

static int take_frames(struct input *input, struct call *call, struct span lines)
{
	size_t length = 0;
	int error = 0;

	while (!error && length < lines.length) {
		const char end = lines.bytes[length++];

		if (end != '\n' && end != '\f')
			continue;
		error = take_frame_line(input, call, (struct span){lines.bytes, length - 1},
					end == '\f');
		lines = span_after(lines, length);
		length = 0;
	}
	return error;
}

/* Acts on the lines so far and the unended one together, and leaves both to be continued. */
static int with_all_so_far(struct input *input, struct call *call, action_t action)
{
	const struct span rest = lines_text(&input->lines);
	const size_t length = input->text.length;

	buffer_append(&input->text, rest.bytes, rest.length);
	const int error = action(input, call, buffer_span(&input->text));
	input->text.length = length;
	return error;
}

static int take_document(struct input *input, struct call *call, struct span lines)
{
	if (input->last_error)
		return input->last_error; /* with no new problem, so that `error` keeps the cause */
	if (input->text.length + lines.length > LINE_LIMIT)
		return problem_set(&call->problem, -EFBIG, "it takes at most %d bytes", LINE_LIMIT);

	buffer_append(&input->text, lines.bytes, lines.length);
	return unless_incomplete(call, with_all_so_far(input, call, check));
}

static int take_lines(struct input *input, struct call *call, struct span lines)
{
	switch (kind_of(call)) {
	case INPUT_BURST:
		return take_burst(input, call, lines);
	case INPUT_FRAME:
		return take_frames(input, call, lines);
	case INPUT_DOCUMENT:
		return take_document(input, call, lines);
	default:
		return take_values(input, call, lines);
	}
}

/* All of a write is decoded before any of it is stored, so that a refusal changes nothing. */
static int take_text(struct input *input, struct call *call, struct span bytes)
{
	struct buffer lines = {0};
	enum line_event event;
	int error = 0;

	input->lines.form_feeds = kind_of(call) == INPUT_FRAME;
	while ((event = lines_feed(&input->lines, &bytes)) != LINE_NONE) {
		const struct span line = lines_text(&input->lines);

		if (event == LINE_TOO_LONG)
			error = problem_set(&call->problem, -EFBIG, "a line takes at most %d bytes",
					    LINE_LIMIT);
		buffer_append(&lines, line.bytes, line.length);
		buffer_append(&lines, event == LINE_FORM_FEED ? "\f" : "\n", 1);
	}

	if (lines.failed || input->lines.line.failed || input->text.failed)
		error = problem_set(&call->problem, -ENOMEM, "out of memory");
	if (!error)
		error = take_lines(input, call, buffer_span(&lines));
	buffer_finish(&lines);
	return error;
}

static int take_bytes(struct input *input, struct call *call, struct span bytes)
{
	buffer_append(&input->text, bytes.bytes, bytes.length);

	const int taken = call_store(call, buffer_span(&input->text));
	if (taken < 0)
		return taken;

	buffer_consume(&input->text, (size_t)taken);
	return 0;
}

static struct span first_line(struct span bytes)
{
	size_t length = 0;

	while (length < bytes.length && bytes.bytes[length] != '\n' && bytes.bytes[length] != '\r')
		length++;
	return (struct span){bytes.bytes, length};
}

/* Whether these bytes make no sense after the unended value, and are a valid one by themselves. */
static bool begins_new_value(const struct input *input, struct call *call, struct span bytes)
{
	const struct span pending = lines_text(&input->lines);
	const struct span value = first_line(bytes);
	struct buffer joined = {0};

	if (!input_awaits_pause(input, call->node) || !takes_values(call->node))
		return false;

	buffer_append(&joined, pending.bytes, pending.length);
	buffer_append(&joined, value.bytes, value.length);

	int error = call_check(call, buffer_span(&joined));
	if (value.length == bytes.length)
		error = unless_incomplete(call, error);
	buffer_finish(&joined);
	return error && !is_blank(value) && call_check(call, value) == 0;
}

int input_write(struct input *input, struct call *call, struct span bytes)
{
	/* If the kernel split a refused write, its caller saw a short count and repeats the rest.
	 */
	if (input->last_error == -EFBIG && input->refused_hash == span_hash(first_line(bytes)))
		return -EFBIG;

	if (begins_new_value(input, call, bytes)) {
		input_pause(input, call);
		lines_drop(&input->lines);
	}
	input->shown = false;

	const bool continues_line = lines_text(&input->lines).length;
	const int error = kind_of(call) == INPUT_BYTES ? take_bytes(input, call, bytes)
						       : take_text(input, call, bytes);

	input->unstored = !error;
	input->refused_hash = 0;
	if (error) {
		input->emptied = false;
		input->last_error = error;
		if (continues_line)
			input->refused_hash = span_hash(first_line(bytes));
		input->line_count = 0;
		buffer_clear(&input->text);
		lines_drop(&input->lines);
	}
	return error;
}

/* Acts on what has not ended, unless the input is a burst or a frame. */
static int end_text(struct input *input, struct call *call, action_t action)
{
	const struct span rest = lines_text(&input->lines);

	if (!input->unstored || (!input->text.length && !rest.length))
		return 0;
	if (kind_of(call) == INPUT_BYTES)
		return problem_set(&call->problem, -EINVAL,
				   "the last command is cut short, and was not sent");
	return kind_of(call) == INPUT_DOCUMENT ? with_all_so_far(input, call, action)
					       : for_each_line(input, call, rest, action);
}

int input_check_end(struct input *input, struct call *call)
{
	return input_can_fail_at_end(kind_of(call)) ? end_text(input, call, check) : 0;
}

int input_end(struct input *input, struct call *call)
{
	int error;

	lines_flush(&input->lines);
	if (input->unstored && kind_of(call) == INPUT_BURST)
		error = take_burst(input, call, lines_text(&input->lines));
	else if (input->unstored && kind_of(call) == INPUT_FRAME)
		error = take_frame_line(input, call, lines_text(&input->lines), true);
	else
		error = end_text(input, call, store);

	if (!error && input->emptied && call->node->file->flags & FILE_CLEARS)
		error = store(input, call, span_of(""));
	input->unstored = false;
	input->emptied = false;
	if (kind_of(call) != INPUT_DOCUMENT)
		lines_drop(&input->lines);
	return error;
}

bool input_awaits_pause(const struct input *input, const struct node *node)
{
	const struct span rest = lines_text(&input->lines);

	if (!input->unstored || input->shown || input->lines.held_count ||
	    !heeds_pauses(node->file))
		return false;
	if (takes_values(node))
		return !is_blank(rest);

	const bool has_lines = input->text.length && node->file->input != INPUT_BURST;
	return (has_lines || !is_blank(rest)) && (input->in_place || input->lines.redraws);
}

void input_pause(struct input *input, struct call *call)
{
	if (!input_awaits_pause(input, call->node) || input_check_end(input, call))
		return;

	if (takes_values(call->node)) {
		input_end(input, call);
		return;
	}
	if (kind_of(call) == INPUT_BURST)
		drop_old_burst(input);
	if (kind_of(call) != INPUT_FRAME || input->line_count < call->profile->rows)
		input->shown = with_all_so_far(input, call, store) == 0;
}

void input_restart(struct input *input, struct call *call, bool emptied)
{
	const bool was_emptied = input->emptied;

	if (takes_values(call->node))
		input_pause(input, call);
	input_reset(input);
	input->in_place = true;
	input->emptied = emptied || was_emptied;
}

void input_reset(struct input *input)
{
	lines_finish(&input->lines);
	buffer_finish(&input->text);
	*input = (struct input){0};
}

bool input_can_fail_at_end(enum input_kind kind)
{
	return kind == INPUT_VALUE || kind == INPUT_WIDGET || kind == INPUT_DOCUMENT ||
	       kind == INPUT_BYTES;
}
