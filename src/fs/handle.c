#include <errno.h>
#include <stdlib.h>

#include "orbitalfs/fs/changes.h"
#include "orbitalfs/fs/waiter.h"

struct handle *handle_of(const struct fuse_file_info *info)
{
	return (struct handle *)(uintptr_t)info->fh;
}

static struct call call_through(struct fs *fs, struct handle *handle)
{
	struct call call = node_call(fs, handle->node);

	call.position = &handle->position;
	return call;
}

static void destroy(struct fs *fs, struct handle *handle)
{
	struct handle **place = &fs->handles;

	while (*place != handle)
		place = &(*place)->next;
	*place = handle->next;

	if (handle->poller)
		fuse_pollhandle_destroy(handle->poller);
	input_reset(&handle->input);
	buffer_finish(&handle->content);
	free(handle);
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

	struct handle *handle = malloc(sizeof(*handle));
	if (!handle) {
		fuse_reply_err(request, ENOMEM);
		return;
	}
	*handle = (struct handle){
		.next = fs->handles,
		.node = node,
		.opener = fuse_req_ctx(request)->pid,
		.input.emptied = info->flags & O_TRUNC,
		.position = file->store ? 0 : fs->events.count,
		.version = node->version,
	};
	fs->handles = handle;

	info->fh = (uintptr_t)handle;
	info->direct_io = true;
	info->nonseekable = (file->flags & FILE_STREAM) != 0;
	info->noflush = !writes || !file->store || !input_can_fail_at_end(file->input);
	if (fuse_reply_open(request, info) != 0)
		destroy(fs, handle);
}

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
	struct call call = call_through(fuse_req_userdata(read->request), handle);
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

/* As in sysfs, O_NONBLOCK means nothing to a value: grep and tar open every file with it. */
static void handle_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
			struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);

	waiter_start(&(struct waiter){
		.request = request,
		.answer = answer_read,
		.handle = handle,
		.size = size,
		.offset = offset,
		.nonblocking = info->flags & O_NONBLOCK && handle->node->file->flags & FILE_STREAM,
	});
}

static int end_input(struct fs *fs, struct handle *handle)
{
	struct call call = call_through(fs, handle);
	const struct timespec before = handle->node->modified;
	const int error = input_end(&handle->input, &call, false);

	if (error)
		fs_explain(fs, handle->node, NULL, call.problem.text);
	if (handle->node->modified.tv_nsec != before.tv_nsec)
		attributes_expire(fs, handle->node);
	return error;
}

/* Raw commands cannot be dropped for newer ones, so their writers wait as they would on a tty. */
static bool answer_write(const struct waiter *write)
{
	const struct fs *fs = fuse_req_userdata(write->request);

	if (write->handle->node->file->input == INPUT_BYTES && !write->interrupted &&
	    passthrough_is_full(&fs->device->passthrough))
		return false;

	fuse_reply_write(write->request, write->size);
	return true;
}

static void handle_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t size,
			 off_t offset, struct fuse_file_info *info)
{
	struct handle *handle = handle_of(info);
	struct call call = call_through(fuse_req_userdata(request), handle);

	/* Going back to the start begins a new value, as programs written for sysfs expect. */
	if (offset == 0 && handle->has_written && !(info->flags & O_APPEND)) {
		end_input(call.fs, handle);
		input_reset(&handle->input);
	}

	const int error = input_write(&handle->input, &call, (struct span){bytes, size});
	handle->has_written |= !error;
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
	struct call call = call_through(fuse_req_userdata(request), handle);
	const bool by_opener = fuse_req_ctx(request)->pid == handle->opener;

	fuse_reply_err(request, by_opener ? -input_end(&handle->input, &call, true) : 0);
}

static void handle_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	struct fs *fs = fuse_req_userdata(request);

	end_input(fs, handle_of(info));
	destroy(fs, handle_of(info));
	fuse_reply_err(request, 0);
}

static bool answer_sync(const struct waiter *sync)
{
	const struct fs *fs = fuse_req_userdata(sync->request);
	const int result = sync_result(fs->device, sync->ticket);
	struct problem problem = {0};

	if (result == -EAGAIN && !sync->interrupted)
		return false;

	/* EIO is a failed permanent write, which has put its own words into `error`. */
	if (result == -ENODEV && !device_check_online(fs->device, &problem))
		problem_describe(&problem, "the module was offline");
	fs_refuse(sync->request, result == -EAGAIN ? -EINTR : result, sync->node, NULL,
		  problem.text);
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
		.ticket = sync_request(fs->device),
	});
}

static void handle_fsync(fuse_req_t request, fuse_ino_t inode, int data_only,
			 struct fuse_file_info *info)
{
	const int error = end_input(fuse_req_userdata(request), handle_of(info));

	if (error)
		fuse_reply_err(request, -error);
	else
		handle_fsyncdir(request, inode, data_only, info);
}

static unsigned readiness(struct fs *fs, struct handle *handle)
{
	struct call call = call_through(fs, handle);
	const unsigned usual = POLLIN | POLLRDNORM | POLLOUT | POLLWRNORM;

	if (!(handle->node->file->flags & FILE_STREAM))
		return handle->version == handle->node->version ? usual : usual | POLLPRI | POLLERR;

	/* A copy of the position, so that an error is still there for read() to report. */
	uint64_t position = handle->position;
	struct buffer next = {0};

	call.position = &position;
	const bool waits = !handle->content.length && node_show(&call, &next) == -EAGAIN;
	buffer_finish(&next);
	return waits ? 0 : usual;
}

static void handle_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
			struct fuse_pollhandle *poller)
{
	struct handle *handle = handle_of(info);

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

void handles_destroy_all(struct fs *fs, bool closed)
{
	while (fs->handles) {
		if (closed)
			end_input(fs, fs->handles);
		destroy(fs, fs->handles);
	}
}

void handles_add_operations(struct fuse_lowlevel_ops *operations)
{
	operations->open = handle_open;
	operations->read = handle_read;
	operations->write = handle_write;
	operations->flush = handle_flush;
	operations->release = handle_release;
	operations->fsync = handle_fsync;
	operations->fsyncdir = handle_fsyncdir;
	operations->poll = handle_poll;
}
