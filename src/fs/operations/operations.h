/* The answers to the kernel's requests, as fuse_lowlevel.h describes them. */
#pragma once

#include "../error_file.h"
#include "../waiter.h"

extern const struct fuse_lowlevel_ops fs_operations;

/* folders.c */
void op_lookup(fuse_req_t request, fuse_ino_t parent, const char *name);
void op_forget(fuse_req_t request, fuse_ino_t inode, uint64_t lookups);
void op_readdir(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
		struct fuse_file_info *info);
void op_mkdir(fuse_req_t request, fuse_ino_t inode, const char *name, mode_t mode);
void op_rmdir(fuse_req_t request, fuse_ino_t parent, const char *name);
void op_mknod(fuse_req_t request, fuse_ino_t parent, const char *name, mode_t mode, dev_t device);
void op_unlink(fuse_req_t request, fuse_ino_t parent, const char *name);
void op_rename(fuse_req_t request, fuse_ino_t parent, const char *name, fuse_ino_t new_parent,
	       const char *new_name, unsigned flags);
void op_symlink(fuse_req_t request, const char *target, fuse_ino_t parent, const char *name);
void op_link(fuse_req_t request, fuse_ino_t inode, fuse_ino_t parent, const char *name);

/* attributes.c */
void op_getattr(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info);
void op_setattr(fuse_req_t request, fuse_ino_t inode, struct stat *wanted, int fields,
		struct fuse_file_info *info);
void op_readlink(fuse_req_t request, fuse_ino_t inode);

/* open.c */
void op_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info);
void op_release(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info);

/* read.c */
void op_read(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
	     struct fuse_file_info *info);
void op_poll(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info,
	     struct fuse_pollhandle *poller);

/* write.c */
void op_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t size, off_t offset,
	      struct fuse_file_info *info);
void op_flush(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *info);
void op_fsyncdir(fuse_req_t request, fuse_ino_t inode, int data_only, struct fuse_file_info *info);
void op_fsync(fuse_req_t request, fuse_ino_t inode, int data_only, struct fuse_file_info *info);

/* Fills in a node's attributes. Returns for how many seconds the kernel may keep them. */
double attributes_get(fuse_req_t request, struct node *node, struct stat *status);

/* Tells the kernel that a stream goes on past this offset, so that sendfile() asks for more. */
void attributes_extend(struct fs *fs, struct node *node, off_t offset);

/* Wakes whoever is in poll() for a 1-Wire reply that has come. */
void pollers_wake_answered(struct fs *fs);

static inline struct fs *fs_of(fuse_req_t request)
{
	return fuse_req_userdata(request);
}

static inline struct node *node_of(fuse_req_t request, fuse_ino_t inode)
{
	return inode == FUSE_ROOT_ID ? fs_of(request)->root : (struct node *)(uintptr_t)inode;
}

static inline struct handle *handle_of(const struct fuse_file_info *info)
{
	return (struct handle *)(uintptr_t)info->fh;
}

static inline bool is_from_notifier(fuse_req_t request)
{
	const pid_t notifier = fs_of(request)->notifier.pid;

	return notifier && fuse_req_ctx(request)->pid == notifier;
}

/* Answers with `error`, and explains it in the file `error`. */
static inline void refuse(fuse_req_t request, int error, const struct node *node, const char *name,
			  const char *reason)
{
	error_file_explain(fs_of(request), node, name, reason);
	fuse_reply_err(request, -error);
}
