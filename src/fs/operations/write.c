#include <errno.h>

#include "../files/files.h"
#include "operations.h"
#include "process.h"

/* Raw commands cannot be dropped for newer ones, so their writers wait as they would on a tty. */
static bool answer_write(const struct waiter *write)
{
	const struct fs *fs = fs_of(write->request);

	if (write->handle->node->file->input == INPUT_BYTES && !write->interrupted &&
	    raw_is_full(fs->parts->raw))
		return false;

	fuse_reply_write(write->request, write->size);
	return true;
}

void op_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t size, off_t offset,
	      struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	const int error = input_write(&handle->input, (struct span){bytes, size}, offset);

	if (handle->node->file->flags & FILE_STREAM)
		attributes_extend(fs_of(request), handle->node, offset + (off_t)size);
	if (error)
		refuse(request, error, handle->node, NULL, handle->call.problem.text);
	else
		waiter_start(&(struct waiter){.request = request,
					      .answer = answer_write,
					      .handle = handle,
					      .size = size});
}

/* Every child of a shell flushes too, but only the opener's close() can be the last. */
void op_flush(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	const int error = input_check_end(&handle->input);
	const bool tells = error && process_of_thread(fuse_req_ctx(request)->pid) == handle->opener;

	fuse_reply_err(request, tells ? -error : 0);
}

static bool answer_sync(const struct waiter *sync)
{
	const struct fs *fs = fs_of(sync->request);
	int result = sync_result(fs->parts->sync, sync->ticket);

	if (result == -EAGAIN && !sync->interrupted)
		return false;
	if (!result && take_eeprom_failure(fs, sync->node))
		result = -EIO;

	/* A permanent write that failed has put its own words into `error`. */
	if (result != -ENODEV)
		fuse_reply_err(sync->request, result == -EAGAIN ? EINTR : -result);
	else
		refuse(sync->request, result, sync->node, NULL,
		       "the module is offline; what was written is sent when it returns");
	return true;
}

void op_fsyncdir(fuse_req_t request, fuse_ino_t inode, int data_only, struct fuse_file_info *info)
{
	const struct fs *fs = fs_of(request);

	waiter_start(&(struct waiter){
		.request = request,
		.answer = answer_sync,
		.node = node_of(request, inode),
		.ticket = sync_request(fs->parts->sync),
	});
}

void op_fsync(fuse_req_t request, fuse_ino_t inode, int data_only, struct fuse_file_info *info)
{
	const int error = input_end(&handle_of(info)->input);

	if (error)
		fuse_reply_err(request, -error);
	else
		op_fsyncdir(request, inode, data_only, info);
}
