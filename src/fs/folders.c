#include <errno.h>
#include <string.h>

#include "orbitalfs/fs/session.h"
#include "subfolder.h"

#define ENTRY_TIME 86400.0
#define FIXED "the files here are fixed; write to the one that is there, as with >"

/* A lookup that the kernel answers by itself could not show that somebody wants the fans. */
static double entry_time(const struct fs *fs, const struct node *node)
{
	const unsigned flags = node->file->flags;

	/* Probes and leased pages go without the kernel's knowledge. */
	return flags & (FILE_PROBE | FILE_PAGE) ||
			       (flags & FILE_FANS && !fans_are_polled(fs->parts->fans))
		       ? 0
		       : ENTRY_TIME;
}

static void reply_entry(fuse_req_t request, struct node *node)
{
	struct fuse_entry_param entry = {
		.ino = fs_inode(node),
		.generation = node->serial,
		.entry_timeout = entry_time(fuse_req_userdata(request), node),
	};

	entry.attr_timeout = attributes_get(request, node, &entry.attr);
	if (fuse_reply_entry(request, &entry) == 0)
		node->lookups++;
}

/* A probe's file exists for the notifier from when it has created it until it has deleted it. */
static struct node *find(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const struct fs *fs = fuse_req_userdata(request);
	struct node *node = node_child(fs_node(request, parent), name);

	if (node && node->file->flags & FILE_PROBE && fs_is_notifier(request))
		return node->announced ? node : NULL;
	return node && node_exists(fs->device, node) ? node : NULL;
}

static void handle_lookup(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const struct fs *fs = fuse_req_userdata(request);
	struct node *node = find(request, parent, name);

	if (!node) {
		fuse_reply_err(request, ENOENT);
		return;
	}

	if (node->file->flags & FILE_FANS && !fs_is_notifier(request))
		fans_start_polling(fs->parts->fans);
	reply_entry(request, node);
}

static void handle_forget(fuse_req_t request, fuse_ino_t inode, uint64_t lookups)
{
	node_forget(fuse_req_userdata(request), fs_node(request, inode), lookups);
	fuse_reply_none(request);
}

struct listing {
	fuse_req_t request;
	char bytes[4096];
	size_t size;
	size_t length;
	off_t after;
};

/* An entry's offset comes from its serial number, so it holds while others come and go. */
static bool list(struct listing *listing, const char *name, const struct node *node, off_t offset)
{
	const mode_t type = node->file->flags & FILE_LINK ? S_IFLNK : S_IFREG;
	const struct stat status = {
		.st_ino = node->serial,
		.st_mode = node_is_folder(node) ? S_IFDIR : type,
	};
	const size_t room = listing->size - listing->length;

	if (offset <= listing->after)
		return true;

	const size_t size = fuse_add_direntry(listing->request, listing->bytes + listing->length,
					      room, name, &status, offset);
	if (size <= room)
		listing->length += size;
	return size <= room;
}

static void handle_readdir(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
			   struct fuse_file_info *info)
{
	const struct fs *fs = fuse_req_userdata(request);
	const struct node *folder = fs_node(request, inode);
	struct listing listing = {.request = request, .after = offset};

	listing.size = MIN(size, sizeof(listing.bytes));
	bool room = list(&listing, ".", folder, 1) &&
		    list(&listing, "..", folder->parent ? folder->parent : folder, 2);

	for (const struct node *node = folder->children; node && room; node = node->next)
		if (node_exists(fs->device, node) && !(node->file->flags & FILE_HIDDEN))
			room = list(&listing, node->name, node, (off_t)node->serial + 2);
	fuse_reply_buf(request, listing.bytes, listing.length);
}

static void handle_mkdir(fuse_req_t request, fuse_ino_t inode, const char *name, mode_t mode)
{
	struct node *parent = fs_node(request, inode);
	struct call call = node_call(fuse_req_userdata(request), NULL);
	const int error = subfolder_make(&call, parent, name);

	if (error) {
		fs_refuse(request, error, parent, name, call.problem.text);
		return;
	}

	reply_entry(request, call.node);
}

/*
 * rm -r removes what is in a folder first. In a page or a widget that succeeds and changes nothing,
 * so that the glass shows no half of one; all of it goes with the last rmdir.
 */
static bool is_left_for_rmdir(const struct node *node)
{
	return node_is_made(node) && !(node->file->maker && node->children);
}

static void handle_rmdir(fuse_req_t request, fuse_ino_t inode, const char *name)
{
	struct node *parent = fs_node(request, inode);
	struct call call = node_call(fuse_req_userdata(request), find(request, inode, name));

	if (call.node && !parent->file->maker && is_left_for_rmdir(call.node)) {
		fuse_reply_err(request, 0);
		return;
	}
	if (!call.node || !parent->file->maker) {
		fs_refuse(request, -EPERM, parent, name, "only pages and widgets can be removed");
		return;
	}

	subfolder_remove(call.fs, call.node);
	fuse_reply_err(request, 0);
}

static void handle_mknod(fuse_req_t request, fuse_ino_t parent, const char *name, mode_t mode,
			 dev_t device)
{
	struct node *node = node_child(fs_node(request, parent), name);

	if (!fs_is_notifier(request)) {
		fs_refuse(
			request, -EPERM, fs_node(request, parent), name,
			"this model has no such file, and none can be made; ls shows what it has");
	} else if (node) {
		node->announced = true;
		reply_entry(request, node);
	} else {
		fuse_reply_err(request, ENOENT);
	}
}

static void handle_unlink(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	struct node *node = find(request, parent, name);

	if (node && is_left_for_rmdir(node)) {
		fuse_reply_err(request, 0);
		return;
	}
	if (!node || !fs_is_notifier(request)) {
		fs_refuse(request, -EPERM, fs_node(request, parent), name,
			  "only pages and widgets can be removed");
		return;
	}

	node->announced = false;
	if (node->removed)
		node_remove(fuse_req_userdata(request), node);
	fuse_reply_err(request, 0);
}

static void handle_rename(fuse_req_t request, fuse_ino_t parent, const char *name,
			  fuse_ino_t new_parent, const char *new_name, unsigned flags)
{
	fs_refuse(request, -EPERM, fs_node(request, parent), name, FIXED);
}

static void handle_symlink(fuse_req_t request, const char *target, fuse_ino_t parent,
			   const char *name)
{
	fs_refuse(request, -EPERM, fs_node(request, parent), name, FIXED);
}

static void handle_link(fuse_req_t request, fuse_ino_t inode, fuse_ino_t parent, const char *name)
{
	fs_refuse(request, -EPERM, fs_node(request, parent), name, FIXED);
}

void folders_add_operations(struct fuse_lowlevel_ops *operations)
{
	operations->lookup = handle_lookup;
	operations->forget = handle_forget;
	operations->readdir = handle_readdir;
	operations->mkdir = handle_mkdir;
	operations->rmdir = handle_rmdir;
	operations->mknod = handle_mknod;
	operations->unlink = handle_unlink;
	operations->rename = handle_rename;
	operations->symlink = handle_symlink;
	operations->link = handle_link;
}
