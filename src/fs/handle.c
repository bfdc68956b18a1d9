#include "handle.h"

#include "error_file.h"

#define PAUSE (20 * MSEC)

static void on_pause(void *data)
{
	struct handle *handle = data;
	struct call call = handle_call(handle);

	input_pause(&handle->input, &call);
	node_touch(handle->fs, handle->node);
}

struct handle *handle_create(struct fs *fs, struct node *node, int flags)
{
	struct handle *handle = CLONE(struct handle, .next = fs->handles, .fs = fs, .node = node,
				      .version = node->version);

	if (!handle)
		return NULL;

	fs->handles = handle;
	timer_init(&handle->pause, fs->loop, on_pause, handle);
	handle->input.emptied = flags & O_TRUNC;
	handle->input.in_place = !(flags & (O_TRUNC | O_APPEND));

	/* As in an ordinary file, >> adds to a document. A row or a value is replaced all the same.
	 */
	struct call call = handle_call(handle);
	if ((flags & (O_APPEND | O_TRUNC)) == O_APPEND && node->file->input == INPUT_DOCUMENT)
		call_show(&call, &handle->input.text);
	return handle;
}

void handle_destroy(struct handle *handle)
{
	struct handle **place = &handle->fs->handles;
	struct call call = handle_call(handle);

	if (handle->node->file->close)
		handle->node->file->close(&call);

	while (*place != handle)
		place = &(*place)->next;
	*place = handle->next;

	if (handle->poller)
		fuse_pollhandle_destroy(handle->poller);
	timer_cancel(&handle->pause);
	input_reset(&handle->input);
	buffer_finish(&handle->content);
	free(handle);
}

void handle_await_pause(struct handle *handle)
{
	if (input_awaits_pause(&handle->input, handle->node))
		timer_set_after(&handle->pause, PAUSE);
	else
		timer_cancel(&handle->pause);
}

int handle_end_input(struct handle *handle)
{
	struct call call = handle_call(handle);
	const struct timespec before = handle->node->modified;
	const int error = input_end(&handle->input, &call);

	if (error)
		error_file_explain(handle->fs, handle->node, NULL, call.problem.text);
	if (handle->node->modified.tv_nsec != before.tv_nsec)
		node_touch(handle->fs, handle->node);
	return error;
}

void handles_destroy_all(struct fs *fs, bool closed)
{
	while (fs->handles) {
		if (closed)
			handle_end_input(fs->handles);
		handle_destroy(fs->handles);
	}
}
