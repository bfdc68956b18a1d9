#include <errno.h>

#include "orbitalfs/fs/waiter.h"
#include "process.h"

/* Raw commands cannot be dropped for newer ones, so their writers wait as they would on a tty. */
static bool answer_write(const struct waiter *write)
{
	const struct fs *fs = fuse_req_userdata(write->request);

	if (write->handle->node->file->input == INPUT_BYTES && !write->interrupted &&
	    raw_is_full(fs->parts->raw))
		return false;

	fuse_reply_write(write->request, write->size);
	return true;
}

static void handle_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t size,
			 off_t offset, struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	struct call call = handle_call(fuse_req_userdata(request), handle);

	/* Going back to the start begins a new value, as programs written for sysfs expect. */
	if (offset == 0 && handle->has_written && !(info->flags & O_APPEND)) {
		if (handle->input.unstored)
			handle_end_input(call.fs, handle);
		input_restart(&handle->input, &call, false);
	}

	const int error = input_write(&handle->input, &call, (struct span){bytes, size});
	handle->has_written |= !error;
	handle_await_pause(handle);
	if (handle->node->file->flags & FILE_STREAM)
		attributes_extend(call.fs, handle->node, offset + (off_t)size);
	if (error)
		fs_refuse(request, error, handle->node, NULL, call.problem.text);
	else
		waiter_start(&(struct waiter){.request = request,
					      .answer = answer_write,
					      .handle = handle,
					      .size = size});
}

/* Every child of a shell flushes too, but only the opener's close() can be the last. */
static void handle_flush(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	struct call call = handle_call(fuse_req_userdata(request), handle);
	const int error = input_end(&handle->input, &call, true);

	if (error && process_of_thread(fuse_req_ctx(request)->pid) == handle->opener)
		fuse_reply_err(request, -error);
	else
		fuse_reply_err(request, 0);
}

static bool answer_sync(const struct waiter *sync)
{
	const struct fs *fs = fuse_req_userdata(sync->request);
	int result = sync_result(fs->parts->sync, sync->ticket);

	if (result == -EAGAIN && !sync->interrupted)
		return false;
	if (!result && node_take_failure(fs->device, sync->node))
		result = -EIO;

	/* A permanent write that failed has put its own words into `error`. */
	if (result != -ENODEV)
		fuse_reply_err(sync->request, result == -EAGAIN ? EINTR : -result);
	else
		fs_refuse(sync->request, result, sync->node, NULL,
			  "the module is offline; what was written is sent when it returns");
	return true;
}

static void handle_fsyncdir(fuse_req_t request, fuse_ino_t inode, int data_only,
			    struct fuse_file_info *info)
{
	const struct fs *fs = fuse_req_userdata(request);

	waiter_start(&(struct waiter){
		.request = request,
		.answer = answer_sync,
		.node = fs_node(request, inode),
		.ticket = sync_request(fs->parts->sync),
	});
}

static void handle_fsync(fuse_req_t request, fuse_ino_t inode, int data_only,
			 struct fuse_file_info *info)
{
	const int error = handle_end_input(fuse_req_userdata(request), handle_of(info));

	if (error)
		fuse_reply_err(request, -error);
	else
		handle_fsyncdir(request, inode, data_only, info);
}

void writing_add_operations(struct fuse_lowlevel_ops *operations)
{
	operations->write = handle_write;
	operations->flush = handle_flush;
	operations->fsync = handle_fsync;
	operations->fsyncdir = handle_fsyncdir;
}
