#include "call.h"

#include <errno.h>

static int check_exists(struct call *call)
{
	if (node_exists(call->fs, call->node))
		return 0;
	return problem_set(&call->problem, -ENODEV, "it has gone since it was opened");
}

int call_show(struct call *call, struct buffer *out)
{
	int error = check_exists(call);

	call->out = out;
	if (!error && call->node->file->show)
		error = call->node->file->show(call);
	call->out = NULL;
	return out->failed ? problem_set(&call->problem, -ENOMEM, "out of memory") : error;
}

ssize_t call_measure(struct call *call)
{
	struct buffer content = {0};
	const int error = call_show(call, &content);
	const ssize_t length = (ssize_t)content.length;

	buffer_finish(&content);
	return error ? error : length;
}

/* Leaves the value in `call`, whose bytes the caller frees. */
static int parse_and_check(struct call *call, struct span text)
{
	const struct file *file = call->node->file;
	int error = check_exists(call);

	call->text = text;
	call->value = (struct value){0};
	call->problem.incomplete = false;
	if (!error && file->parse)
		error = file->parse(call);
	if (call->value.bytes.failed)
		return problem_set(&call->problem, -ENOMEM, "out of memory");
	return error || !file->check ? error : file->check(call);
}

int call_check(struct call *call, struct span text)
{
	const int error = parse_and_check(call, text);

	buffer_finish(&call->value.bytes);
	return error;
}

int call_store(struct call *call, struct span text)
{
	int result = parse_and_check(call, text);

	if (!result)
		result = call->node->file->apply(call);
	if (result == -ENOMEM)
		problem_describe(&call->problem, "out of memory");
	if (result >= 0)
		clock_gettime(CLOCK_REALTIME, &call->node->modified);
	screen_record_note_change(call->fs);
	buffer_finish(&call->value.bytes);
	return result;
}
