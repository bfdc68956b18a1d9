#include <errno.h>

#include "operations.h"
#include "process.h"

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

	info->fh = (uintptr_t)handle;
	info->direct_io = true;
	info->nonseekable = (file->flags & FILE_STREAM) != 0;
	info->noflush = !writes || !file->apply || !input_can_fail_at_end(file->input);
	if (!info->noflush)
		handle->opener = process_of_thread(fuse_req_ctx(request)->pid);

	struct call call = handle_call(handle);
	const int error = file->open ? file->open(&call, writes) : 0;
	if (error)
		fuse_reply_err(request, -error);
	if (error || fuse_reply_open(request, info) != 0)
		handle_destroy(handle);
}

void op_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	handle_end_input(handle_of(info));
	handle_destroy(handle_of(info));
	fuse_reply_err(request, 0);
}
