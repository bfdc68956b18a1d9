/* What the parts of the file layer share. */
#pragma once

#define FUSE_USE_VERSION 35
#include <fuse_lowlevel.h>

#include "orbitalfs/fs/events.h"
#include "orbitalfs/fs/fs.h"
#include "orbitalfs/fs/keys.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/notifier.h"

enum { HELD_KEYS = 32 };

struct fs {
	struct fs_options options;
	struct loop *loop;
	struct device *device;
	const struct device_parts *parts;
	struct fuse_session *session;
	struct fuse_buf request;
	struct watch requests;

	struct node *root;
	struct node *orphans; /* removed, but still known to the kernel */
	struct handle *handles;
	struct waiter *waiters;
	struct timer waiter_timer;
	struct timer changes_timer;
	uint32_t page_hash; /* these two as of the last look for changes */
	uint64_t key_count;
	bool has_drawn;               /* anything but a greeting */
	uint32_t captured[HELD_KEYS]; /* hashes of the latest presses that went to a page */

	struct keys keys;
	struct events events;
	struct notifier notifier;
	struct buffer error;
};

void fs_add_event(struct fs *fs, struct span subject, struct span value);

/* Puts a reason, unless it is empty, into `error`, after the path of `node` or of `name` in it. */
void fs_explain(struct fs *fs, const struct node *node, const char *name, const char *reason);

/* As fs_explain(), and answers the request with `error`. */
void fs_refuse(fuse_req_t request, int error, const struct node *node, const char *name,
	       const char *reason);

bool fs_is_notifier(fuse_req_t request);
struct node *fs_node(fuse_req_t request, fuse_ino_t inode);
fuse_ino_t fs_inode(const struct node *node);

/* Each fills in its share of the operations. */
void attributes_add_operations(struct fuse_lowlevel_ops *operations);
void folders_add_operations(struct fuse_lowlevel_ops *operations);
void handles_add_operations(struct fuse_lowlevel_ops *operations);
void reading_add_operations(struct fuse_lowlevel_ops *operations);
void writing_add_operations(struct fuse_lowlevel_ops *operations);

/* Returns for how many seconds the kernel may keep them. */
double attributes_get(fuse_req_t request, struct node *node, struct stat *status);

/* Tells the kernel that a stream goes on past this offset, so that sendfile() asks for more. */
void attributes_extend(struct fs *fs, struct node *node, off_t offset);

/* The content has changed other than by a write() to this file. */
void attributes_expire(struct fs *fs, struct node *node);
