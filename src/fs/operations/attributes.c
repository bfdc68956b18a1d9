#include <errno.h>

#include "../changes.h"
#include "operations.h"

#define LONG_TIME 86400.0

/*
 * The size of a file whose content cannot be told yet: a stream, or a read that will fail or wait.
 * sendfile() and splice() stop at the size, so with 0 they would report an empty success.
 */
enum { UNKNOWN_SIZE = 4096 };

static mode_t mode_of(const struct fs *fs, const struct node *node)
{
	const struct file *file = node->file;
	mode_t mode = (file->show ? 0444 : 0) | (file->apply ? 0222 : 0);

	if (file->flags & FILE_LINK)
		return S_IFLNK | 0777;
	if (node_is_folder(node))
		return S_IFDIR | ((file->subfolders || node_is_made(node) ? 0777 : 0755) &
				  ~fs->options.umask);

	if (file->flags & FILE_OWNER_WRITES)
		mode &= ~(mode_t)(S_IWGRP | S_IWOTH);
	if (file->flags & FILE_SECRET)
		mode &= ~(mode_t)S_IRWXO;
	return S_IFREG | (mode & ~fs->options.umask);
}

static bool has_reader(const struct fs *fs, const struct node *node)
{
	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->node == node && !handle->writes)
			return true;
	return false;
}

/* Measuring may reveal a change. That is not noted for the notifier, or it would never stop. */
static off_t size_of(fuse_req_t request, struct node *node)
{
	struct fs *fs = fs_of(request);
	struct call call = call_for(fs, node);
	struct buffer content = {0};

	if (node->file->flags & FILE_STREAM)
		return node->file->apply ? 0 : UNKNOWN_SIZE;

	/* Loggers put a header into an empty file. Root may read it, and gets the true size. */
	if (node->file->flags & FILE_NOT_EMPTY)
		return has_reader(fs, node) ? 0 : 1;

	const int error = call_show(&call, &content);
	const size_t size = error ? UNKNOWN_SIZE : content.length;
	if (!is_from_notifier(request))
		changes_note(fs, node, error, buffer_span(&content));
	buffer_finish(&content);
	return (off_t)size;
}

double attributes_get(fuse_req_t request, struct node *node, struct stat *status)
{
	const struct fs *fs = fs_of(request);
	const off_t size = node_is_folder(node) ? 0 : size_of(request, node);

	/* One link tells find(1) that a folder's count of subfolders is not to be had from it. */
	*status = (struct stat){
		.st_ino = node->serial,
		.st_mode = mode_of(fs, node),
		.st_nlink = node->parent || !node->removed ? 1 : 0,
		.st_uid = fs->options.uid,
		.st_gid = fs->options.gid,
		.st_size = size,
		.st_blocks = (size + 511) / 512,
		.st_atim = node->modified,
		.st_mtim = node->modified,
		.st_ctim = node->modified,
	};

	/*
	 * The kernel checks modes, and has to let the notifier open read-only files for writing. It
	 * keeps one set of attributes for everybody, so this may only add a right, which open()
	 * then refuses to others.
	 */
	if (is_from_notifier(request) && !fs->notifier.overrides_modes && !node_is_folder(node))
		status->st_mode |= S_IWUSR;

	node->size = size;
	node->cached = node_is_folder(node) || node->file->flags & FILE_CACHED;
	return node->cached ? LONG_TIME : 0;
}

/* Storing a byte grows the kernel's size. At an odd offset, it makes no cached page valid. */
void attributes_extend(struct fs *fs, struct node *node, off_t offset)
{
	struct fuse_bufvec byte = FUSE_BUFVEC_INIT(1);

	byte.buf[0].mem = &(char){0};
	fuse_lowlevel_notify_store(fs->session, node_inode(node), (offset + UNKNOWN_SIZE) | 1,
				   &byte, 0);
}

static void reply_attributes(fuse_req_t request, struct node *node)
{
	struct stat status;
	const double timeout = attributes_get(request, node, &status);

	fuse_reply_attr(request, &status, timeout);
}

void op_getattr(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info)
{
	reply_attributes(request, node_of(request, inode));
}

static int truncate_file(struct call *call, off_t size, const struct fuse_file_info *info)
{
	if (!call->node->file->apply)
		return problem_set(&call->problem, -EACCES, "it is read-only");
	if (!info)
		return !size && call->node->file->flags & FILE_CLEARS
			       ? call_store(call, span_of(""))
			       : 0;

	input_truncate(&handle_of(info)->input, size);
	return 0;
}

static bool changes_access(const struct fs *fs, const struct node *node, const struct stat *wanted,
			   int fields)
{
	return (fields & FUSE_SET_ATTR_MODE && (wanted->st_mode ^ mode_of(fs, node)) & 07777) ||
	       (fields & FUSE_SET_ATTR_UID && wanted->st_uid != fs->options.uid) ||
	       (fields & FUSE_SET_ATTR_GID && wanted->st_gid != fs->options.gid);
}

/* New times are accepted and ignored. The notifier sets them to raise an inotify event. */
void op_setattr(fuse_req_t request, fuse_ino_t inode, struct stat *wanted, int fields,
		struct fuse_file_info *info)
{
	struct node *node = node_of(request, inode);
	struct call call = call_for(fs_of(request), node);
	int error = 0;

	if (changes_access(call.fs, node, wanted, fields))
		error = problem_set(
			&call.problem, -EPERM,
			"its mode and owner are fixed; mount with uid=, gid= or umask=");
	else if (fields & FUSE_SET_ATTR_SIZE)
		error = truncate_file(&call, wanted->st_size, info);

	if (error)
		refuse(request, error, node, NULL, call.problem.text);
	else
		reply_attributes(request, node);
}

void op_readlink(fuse_req_t request, fuse_ino_t inode)
{
	struct call call = call_for(fs_of(request), node_of(request, inode));
	struct buffer target = {0};
	const int error = call_show(&call, &target);

	buffer_append(&target, "", 1);
	if (error || target.failed)
		fuse_reply_err(request, error ? -error : ENOMEM);
	else
		fuse_reply_readlink(request, target.bytes);
	buffer_finish(&target);
}
