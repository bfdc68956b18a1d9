#include <errno.h>

#include "../changes.h"
#include "operations.h"

/* Takes a new value, or of a stream the next part. */
static int refill(struct handle *handle)
{
	buffer_clear(&handle->content);

	const int error = call_show(&handle->call, &handle->content);
	changes_note(handle->call.fs, handle->node, error, buffer_span(&handle->content));
	if (error)
		buffer_clear(&handle->content);
	return error;
}

static bool answer_read(const struct waiter *read)
{
	struct handle *handle = read->handle;
	const bool is_stream = handle->node->file->flags & FILE_STREAM;
	const bool is_fresh = !handle->content.length || (!is_stream && read->offset == 0);
	const int error = is_fresh ? refill(handle) : 0;

	if (error == -EAGAIN && !read->interrupted && !read->nonblocking)
		return false;
	if (is_fresh && error != -EAGAIN)
		handle->version = handle->node->version;

	if (error == -EAGAIN) {
		fuse_reply_err(read->request, read->interrupted ? EINTR : EAGAIN);
	} else if (error) {
		refuse(read->request, error, handle->node, NULL, handle->call.problem.text);
	} else {
		const size_t offset =
			is_stream ? 0 : MIN((size_t)read->offset, handle->content.length);
		const struct span rest = span_after(buffer_span(&handle->content), offset);
		const size_t count = MIN(read->size, rest.length);

		if (fuse_reply_buf(read->request, rest.bytes, count) == 0 && is_stream)
			buffer_consume(&handle->content, count);
	}
	return true;
}

/*
 * sendfile(), splice() and mmap() read through the page cache, up to the size that the kernel was
 * last told. Where that would give anything but the content, EINVAL makes callers turn to read().
 */
static bool suits_page_cache(struct handle *handle)
{
	return !(handle->node->file->flags & FILE_STREAM) &&
	       call_measure(&handle->call) == handle->node->size;
}

/* As in sysfs, O_NONBLOCK means nothing to a value: grep and tar open every file with it. */
void op_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
	     struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	const bool is_stream = handle->node->file->flags & FILE_STREAM;

	/* Only a direct read names the owner of its locks. */
	if (!info->lock_owner && !suits_page_cache(handle)) {
		fuse_reply_err(request, EINVAL);
		return;
	}

	/* Whoever asks for the reply has finished the request. */
	const int error = is_stream ? input_end(&handle->input) : 0;
	if (error) {
		fuse_reply_err(request, -error);
		return;
	}

	waiter_start(&(struct waiter){
		.request = request,
		.answer = answer_read,
		.handle = handle,
		.size = size,
		.offset = offset,
		.nonblocking = is_stream && info->flags & O_NONBLOCK,
	});
}

static unsigned readiness(struct handle *handle)
{
	const unsigned usual = POLLIN | POLLRDNORM | POLLOUT | POLLWRNORM;

	if (!(handle->node->file->flags & FILE_STREAM))
		return handle->version == handle->node->version && !handle->lease_ended
			       ? usual
			       : usual | POLLPRI | POLLERR;

	/* The position is put back, so that what was shown is still there for read(). */
	const uint64_t position = handle->position;
	const bool waits = !handle->content.length && call_measure(&handle->call) == -EAGAIN;

	handle->position = position;
	if (!waits)
		return usual;
	return handle->node->file->apply ? POLLOUT | POLLWRNORM : 0;
}

void op_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
	     struct fuse_pollhandle *poller)
{
	struct handle *handle = handle_of(info);

	/* Whoever waits for the reply has finished the request, if that is a whole one. */
	if (handle->node->file->flags & FILE_STREAM && info->poll_events & POLLIN &&
	    input_check_end(&handle->input) == 0)
		input_end(&handle->input);

	if (poller) {
		if (handle->poller)
			fuse_pollhandle_destroy(handle->poller);
		handle->poller = poller;
		handle->call.fs->has_been_polled = true;
	}
	fuse_reply_poll(request, readiness(handle));
}

/* This runs at every write, so a mount that nobody polls is spared the walk. */
void pollers_wake_answered(struct fs *fs)
{
	if (!fs->has_been_polled)
		return;

	for (struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->poller && handle->node->file->apply && handle->position &&
		    readiness(handle) & POLLIN)
			fuse_lowlevel_notify_poll(handle->poller);
}
