#include <errno.h>

#include "operations.h"
#include "process.h"

/*
 * Opening a sensor waits for its first reading, so that the size which fstat() then gives is true.
 * Some programs copy until they have that many bytes, and would spin for ever on a guess.
 *
 * Opening a lease waits until the kernel has dropped the page's name from its cache.
 */
static bool answer_open(const struct waiter *open)
{
	struct handle *handle = open->handle;
	const struct file *file = handle->node->file;
	const bool may_wait =
		!open->nonblocking && !open->interrupted && file->flags & FILE_WATCHED;
	const struct fuse_file_info info = {
		.fh = (uintptr_t)handle,
		.direct_io = true,
		.nonseekable = (file->flags & FILE_STREAM) != 0,
		.noflush = !handle->close_can_fail,
	};

	if (handle->leased && !open->interrupted && clock_now() < handle->leased->name_expires) {
		waiters_wake_at(handle->call.fs, handle->leased->name_expires);
		return false;
	}
	if (may_wait && call_measure(&handle->call) == -EAGAIN)
		return false;
	if (fuse_reply_open(open->request, &info) != 0)
		handle_destroy(handle);
	return true;
}

void op_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct fs *fs = fs_of(request);
	struct node *node = node_of(request, inode);
	const struct file *file = node->file;
	const bool writes = (info->flags & O_ACCMODE) != O_RDONLY || info->flags & O_TRUNC;

	if (!node_exists(fs, node)) {
		fuse_reply_err(request, ENOENT);
		return;
	}
	if (writes && !file->apply && !is_from_notifier(request)) {
		refuse(request, -EACCES, node, NULL, "it is read-only");
		return;
	}

	struct handle *handle = handle_create(fs, node, info->flags);
	if (!handle) {
		fuse_reply_err(request, ENOMEM);
		return;
	}

	handle->writes = writes;
	handle->close_can_fail = writes && file->apply && input_can_fail_at_end(file->input);
	if (handle->close_can_fail)
		handle->opener = process_of_thread(fuse_req_ctx(request)->pid);

	const int error = file->open ? file->open(&handle->call) : 0;
	if (error) {
		fuse_reply_err(request, -error);
		handle_destroy(handle);
		return;
	}

	waiter_start(&(struct waiter){.request = request,
				      .answer = answer_open,
				      .handle = handle,
				      .nonblocking = writes || info->flags & O_NONBLOCK});
}

void op_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	input_end(&handle_of(info)->input);
	handle_destroy(handle_of(info));
	fuse_reply_err(request, 0);
}
