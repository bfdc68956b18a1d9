#include "orbitalfs/fs/input.h"

#include <errno.h>

#include "backspace.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/screen/widget.h"

#define BURST_GAP (200 * MSEC)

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
	       (kind == INPUT_WIDGET && !widget_takes_text(node->widget));
}

static bool heeds_pauses(const struct file *file)
{
	return file->input != INPUT_LOG && !(file->flags & (FILE_OWNER_WRITES | FILE_STREAM));
}

static int store(struct input *input, struct call *call, struct span text, bool trial)
{
	struct buffer resolved = {0};

	if (input->shown)
		return 0;
	if (!takes_values(call->node) && kind_of(call) != INPUT_DOCUMENT)
		text = backspace_resolve(text, &resolved);

	const int error = node_store(call, text, trial);
	buffer_finish(&resolved);
	if (!error && !trial) {
		input->stored = true;
		input->emptied = false;
	}
	return error;
}

/* For text that may go on. */
static int try_beginning(struct call *call, struct span text)
{
	const int error = node_store(call, text, true);

	return error && !call->problem.incomplete ? error : 0;
}

static int take_single_lines(struct input *input, struct call *call, struct span lines, bool trial)
{
	const enum input_kind kind = kind_of(call);
	bool has_text = input->stored;
	struct span line;
	int error = 0;

	while (!error && span_take_line(&lines, &line)) {
		if (is_blank(line) && kind != INPUT_LOG && kind != INPUT_TRIGGER &&
		    (has_text || !is_blank(lines)))
			continue;
		error = store(input, call, line, trial);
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
		error = try_beginning(call, rest);
	if (!error)
		error = take_single_lines(input, call, lines, true);
	return error ? error : take_single_lines(input, call, lines, false);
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
	return store(input, call, buffer_span(&input->text), false);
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
			error = store(input, call, buffer_span(&input->text), false);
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

/* Stores the lines so far and the unended one together, and leaves both to be continued. */
static int store_so_far(struct input *input, struct call *call, bool trial)
{
	const struct span rest = lines_text(&input->lines);
	const size_t length = input->text.length;

	buffer_append(&input->text, rest.bytes, rest.length);
	const int error = store(input, call, buffer_span(&input->text), trial);
	input->text.length = length;
	return error;
}

static int take_document(struct input *input, struct call *call, struct span lines)
{
	if (input->spoilt)
		return input->spoilt; /* with no new problem, so that `error` keeps the cause */
	if (input->text.length + lines.length > LINE_LIMIT)
		return problem_set(&call->problem, -EFBIG, "it takes at most %d bytes", LINE_LIMIT);

	buffer_append(&input->text, lines.bytes, lines.length);
	const int error = store_so_far(input, call, true);
	return error && !call->problem.incomplete ? error : 0;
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

	const int taken = node_store(call, buffer_span(&input->text), false);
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

	const int error = value.length < bytes.length ? node_store(call, buffer_span(&joined), true)
						      : try_beginning(call, buffer_span(&joined));
	buffer_finish(&joined);
	return error && !is_blank(value) && node_store(call, value, true) == 0;
}

int input_write(struct input *input, struct call *call, struct span bytes)
{
	/* The kernel may split a write, and report a short count. Its caller then repeats the rest.
	 */
	if (input->spoilt == -EFBIG && input->refused_hash == span_hash(first_line(bytes)))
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
		input->spoilt = error;
		if (continues_line)
			input->refused_hash = span_hash(first_line(bytes));
		input->line_count = 0;
		buffer_clear(&input->text);
		lines_drop(&input->lines);
	}
	return error;
}

static int end_text(struct input *input, struct call *call, bool trial)
{
	const struct span rest = lines_text(&input->lines);

	switch (kind_of(call)) {
	case INPUT_BYTES:
		if (!input->text.length)
			return 0;
		return problem_set(&call->problem, -EINVAL,
				   "the last command is cut short, and was not sent");
	case INPUT_DOCUMENT:
		return input->text.length || rest.length ? store_so_far(input, call, trial) : 0;
	case INPUT_BURST:
		return trial ? 0 : take_burst(input, call, rest);
	case INPUT_FRAME:
		return trial ? 0 : take_frame_line(input, call, rest, true);
	default:
		return take_single_lines(input, call, rest, trial);
	}
}

int input_end(struct input *input, struct call *call, bool trial)
{
	int error = 0;

	if (!trial)
		lines_flush(&input->lines);
	if (input->unstored)
		error = end_text(input, call, trial);
	if (trial)
		return error;

	if (!error && input->emptied && call->node->file->flags & FILE_CLEARS)
		error = store(input, call, span_of(""), false);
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
	if (!input_awaits_pause(input, call->node) || input_end(input, call, true))
		return;

	if (takes_values(call->node)) {
		input_end(input, call, false);
		return;
	}
	if (kind_of(call) == INPUT_BURST)
		drop_old_burst(input);
	if (kind_of(call) != INPUT_FRAME || input->line_count < call->profile->rows)
		input->shown = store_so_far(input, call, false) == 0;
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
