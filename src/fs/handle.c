#include <errno.h>
#include <stdlib.h>

#include "orbitalfs/fs/changes.h"
#include "orbitalfs/fs/handle.h"
#include "process.h"

#define PAUSE (20 * MSEC)

struct handle *handle_of(const struct fuse_file_info *info)
{
	return (struct handle *)(uintptr_t)info->fh;
}

struct call handle_call(struct fs *fs, struct handle *handle)
{
	struct call call = node_call(fs, handle->node);

	call.handle = handle;
	call.position = &handle->position;
	return call;
}

static void destroy(struct fs *fs, struct handle *handle)
{
	struct handle **place = &fs->handles;
	struct call call = handle_call(fs, handle);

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

/* As in an ordinary file, >> adds to what is there. A row or a value is replaced all the same. */
static void begin_with_content(struct fs *fs, struct handle *handle)
{
	struct call call = handle_call(fs, handle);

	if (handle->node->file->input == INPUT_DOCUMENT)
		node_show(&call, &handle->input.text);
}

/* A reader of `events` is told nothing from before its open(). */
static uint64_t first_position(struct fs *fs, const struct file *file)
{
	if (!(file->flags & FILE_STREAM) || file->store || file->open)
		return 0;

	changes_catch_up(fs);
	return fs->events.count;
}

static void store_at_pause(void *data)
{
	struct handle *handle = data;
	struct call call = handle_call(handle->fs, handle);

	input_pause(&handle->input, &call);
	attributes_expire(handle->fs, handle->node);
}

void handle_await_pause(struct handle *handle)
{
	if (input_awaits_pause(&handle->input, handle->node))
		timer_set_after(&handle->pause, PAUSE);
	else
		timer_cancel(&handle->pause);
}

static void handle_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct fs *fs = fuse_req_userdata(request);
	struct node *node = fs_node(request, inode);
	const struct file *file = node->file;
	const bool writes = (info->flags & O_ACCMODE) != O_RDONLY || info->flags & O_TRUNC;

	if (!node_exists(fs->device, node)) {
		fuse_reply_err(request, ENOENT);
		return;
	}
	if (writes && !file->store && !fs_is_notifier(request)) {
		fs_refuse(request, -EACCES, node, NULL, "it is read-only");
		return;
	}

	const bool close_can_fail = writes && file->store && input_can_fail_at_end(file->input);
	const uint64_t position = first_position(fs, file);
	struct handle *handle = malloc(sizeof(*handle));
	if (!handle) {
		fuse_reply_err(request, ENOMEM);
		return;
	}
	*handle = (struct handle){
		.next = fs->handles,
		.fs = fs,
		.node = node,
		.opener = close_can_fail ? process_of_thread(fuse_req_ctx(request)->pid) : 0,
		.input.emptied = info->flags & O_TRUNC,
		.input.in_place = !(info->flags & (O_TRUNC | O_APPEND)),
		.position = position,
		.version = node->version,
	};
	fs->handles = handle;
	timer_init(&handle->pause, fs->loop, store_at_pause, handle);
	if ((info->flags & (O_APPEND | O_TRUNC)) == O_APPEND)
		begin_with_content(fs, handle);

	struct call call = handle_call(fs, handle);
	const int error = file->open ? file->open(&call, writes) : 0;
	if (error) {
		destroy(fs, handle);
		fuse_reply_err(request, -error);
		return;
	}

	info->fh = (uintptr_t)handle;
	info->direct_io = true;
	info->nonseekable = (file->flags & FILE_STREAM) != 0;
	info->noflush = !close_can_fail;
	if (fuse_reply_open(request, info) != 0)
		destroy(fs, handle);
}

int handle_end_input(struct fs *fs, struct handle *handle)
{
	struct call call = handle_call(fs, handle);
	const struct timespec before = handle->node->modified;
	const int error = input_end(&handle->input, &call, false);

	if (error)
		fs_explain(fs, handle->node, NULL, call.problem.text);
	if (handle->node->modified.tv_nsec != before.tv_nsec)
		attributes_expire(fs, handle->node);
	return error;
}

static void handle_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct fs *fs = fuse_req_userdata(request);

	handle_end_input(fs, handle_of(info));
	destroy(fs, handle_of(info));
	fuse_reply_err(request, 0);
}

void handles_destroy_all(struct fs *fs, bool closed)
{
	while (fs->handles) {
		if (closed)
			handle_end_input(fs, fs->handles);
		destroy(fs, fs->handles);
	}
}

void handles_add_operations(struct fuse_lowlevel_ops *operations)
{
	operations->open = handle_open;
	operations->release = handle_release;
}
