#include "handle.h"

struct handle *handle_create(struct fs *fs, struct node *node, int flags)
{
	struct handle *handle =
		CLONE(struct handle, .next = fs->handles, .call = call_for(fs, node), .node = node,
		      .version = node->version);

	if (!handle)
		return NULL;

	fs->handles = handle;
	handle->call.handle = handle;
	input_init(&handle->input, &handle->call, flags);
	return handle;
}

void handle_destroy(struct handle *handle)
{
	struct handle **place = &handle->call.fs->handles;

	if (handle->node->file->close)
		handle->node->file->close(&handle->call);

	while (*place != handle)
		place = &(*place)->next;
	*place = handle->next;

	if (handle->poller)
		fuse_pollhandle_destroy(handle->poller);
	input_finish(&handle->input);
	buffer_finish(&handle->content);
	free(handle);
}

void handles_destroy_all(struct fs *fs, bool closed)
{
	struct handle *next;

	for (struct handle *handle = fs->handles; handle; handle = next) {
		next = handle->next;
		if (closed)
			input_end(&handle->input);
		handle_destroy(handle);
	}
}
