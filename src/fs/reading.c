#include <errno.h>

#include "orbitalfs/fs/changes.h"
#include "orbitalfs/fs/waiter.h"

/* Takes a new value, or of a stream the next part. */
static int refill(struct call *call, struct handle *handle)
{
	buffer_clear(&handle->content);

	const int error = node_show(call, &handle->content);
	changes_note(call->fs, handle->node, error, buffer_span(&handle->content));
	if (error)
		buffer_clear(&handle->content);
	return error;
}

static bool answer_read(const struct waiter *read)
{
	struct handle *handle = read->handle;
	struct call call = handle_call(fuse_req_userdata(read->request), handle);
	const bool is_stream = handle->node->file->flags & FILE_STREAM;
	const bool is_fresh = !handle->content.length || (!is_stream && read->offset == 0);
	const int error = is_fresh ? refill(&call, handle) : 0;

	if (error == -EAGAIN && !read->interrupted && !read->nonblocking)
		return false;
	if (is_fresh && error != -EAGAIN)
		handle->version = handle->node->version;

	if (error == -EAGAIN) {
		fuse_reply_err(read->request, read->interrupted ? EINTR : EAGAIN);
	} else if (error) {
		fs_refuse(read->request, error, handle->node, NULL, call.problem.text);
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
	struct call call = handle_call(handle->fs, handle);
	struct buffer content = {0};
	const bool suits = !(handle->node->file->flags & FILE_STREAM) &&
			   node_show(&call, &content) == 0 &&
			   (off_t)content.length == handle->node->size;

	buffer_finish(&content);
	return suits;
}

/* As in sysfs, O_NONBLOCK means nothing to a value: grep and tar open every file with it. */
static void handle_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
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
	const int error = is_stream ? handle_end_input(fuse_req_userdata(request), handle) : 0;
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

static unsigned readiness(struct fs *fs, struct handle *handle)
{
	struct call call = handle_call(fs, handle);
	const unsigned usual = POLLIN | POLLRDNORM | POLLOUT | POLLWRNORM;

	if (!(handle->node->file->flags & FILE_STREAM))
		return handle->version == handle->node->version && !handle->lease_ended
			       ? usual
			       : usual | POLLPRI | POLLERR;

	/* A copy of the position, so that an error is still there for read() to report. */
	uint64_t position = handle->position;
	struct buffer next = {0};

	call.position = &position;
	const bool waits = !handle->content.length && node_show(&call, &next) == -EAGAIN;
	buffer_finish(&next);
	if (!waits)
		return usual;
	return handle->node->file->store ? POLLOUT | POLLWRNORM : 0;
}

static void handle_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
			struct fuse_pollhandle *poller)
{
	struct handle *handle = handle_of(info);
	struct call call = handle_call(handle->fs, handle);

	/* Whoever waits for the reply has finished the request, if that is a whole one. */
	if (handle->node->file->flags & FILE_STREAM && info->poll_events & POLLIN &&
	    input_end(&handle->input, &call, true) == 0)
		handle_end_input(handle->fs, handle);

	if (poller) {
		if (handle->poller)
			fuse_pollhandle_destroy(handle->poller);
		handle->poller = poller;
	}
	fuse_reply_poll(request, readiness(fuse_req_userdata(request), handle));
}

/* A poller is kept after it has been woken: epoll with EPOLLET does not ask again. */
void handles_wake(struct fs *fs, const struct node *node)
{
	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->poller &&
		    (node ? handle->node == node : handle->node->file->flags & FILE_STREAM))
			fuse_lowlevel_notify_poll(handle->poller);
}

void handles_wake_answered(struct fs *fs)
{
	for (struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->poller && handle->node->file->store && handle->position &&
		    readiness(fs, handle) & POLLIN)
			fuse_lowlevel_notify_poll(handle->poller);
}

void reading_add_operations(struct fuse_lowlevel_ops *operations)
{
	operations->read = handle_read;
	operations->poll = handle_poll;
}
