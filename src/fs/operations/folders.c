#include <errno.h>

#include "../subfolder.h"
#include "operations.h"

#define ENTRY_TIME 86400.0
#define PAGE_ENTRY_TIME (50 * MSEC)
#define FIXED "the files here are fixed; write to the one that is there, as with >"

enum { BUSY_LOOKUPS = 16 };

/*
 * Only a busy page's name is cached, and briefly: the page may yet be leased, and then goes without
 * the kernel's knowledge. Telling the kernel could deadlock, so open() of a lease waits instead.
 */
static double page_entry_time(const struct fs *fs, struct node *page)
{
	if (page->lookups < BUSY_LOOKUPS || is_leased(fs, page))
		return 0;

	page->name_expires = clock_now() + 2 * PAGE_ENTRY_TIME; /* the kernel's clock is coarse */
	return (double)PAGE_ENTRY_TIME / SECOND;
}

/* How long the kernel may cache a name. Probes go unannounced; a fan's first lookup must come. */
static double entry_time(const struct fs *fs, struct node *node)
{
	const unsigned flags = node->file->flags;

	if (flags & FILE_PROBE || (flags & FILE_FANS && !fans_are_polled(fs->parts->fans)))
		return 0;
	return flags & FILE_PAGE ? page_entry_time(fs, node) : ENTRY_TIME;
}

static void reply_entry(fuse_req_t request, struct node *node)
{
	struct fuse_entry_param entry = {
		.ino = node_inode(node),
		.generation = node->serial,
		.entry_timeout = entry_time(fs_of(request), node),
	};

	entry.attr_timeout = attributes_get(request, node, &entry.attr);
	if (fuse_reply_entry(request, &entry) == 0)
		node->lookups++;
}

/* A probe's file exists for the notifier from when it has created it until it has deleted it. */
static struct node *find(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const struct fs *fs = fs_of(request);
	struct node *node = node_child(node_of(request, parent), name);

	if (node && node->file->flags & FILE_PROBE && is_from_notifier(request))
		return node->notifier_knows ? node : NULL;
	return node && node_exists(fs, node) ? node : NULL;
}

void op_lookup(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const struct fs *fs = fs_of(request);
	struct node *node = find(request, parent, name);

	if (!node) {
		fuse_reply_err(request, ENOENT);
		return;
	}

	if (node->file->flags & FILE_FANS && !is_from_notifier(request))
		fans_start_polling(fs->parts->fans);
	reply_entry(request, node);
}

void op_forget(fuse_req_t request, fuse_ino_t inode, uint64_t lookups)
{
	node_forget(fs_of(request), node_of(request, inode), lookups);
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

void op_readdir(fuse_req_t request, fuse_ino_t inode, size_t size, off_t offset,
		struct fuse_file_info *info)
{
	const struct fs *fs = fs_of(request);
	const struct node *folder = node_of(request, inode);
	struct listing listing = {.request = request, .after = offset};

	listing.size = MIN(size, sizeof(listing.bytes));
	bool room = list(&listing, ".", folder, 1) &&
		    list(&listing, "..", folder->parent ? folder->parent : folder, 2);

	for (const struct node *node = folder->children; node && room; node = node->next)
		if (node_exists(fs, node) && !(node->file->flags & FILE_HIDDEN))
			room = list(&listing, node->name, node, (off_t)node->serial + 2);
	fuse_reply_buf(request, listing.bytes, listing.length);
}

void op_mkdir(fuse_req_t request, fuse_ino_t inode, const char *name, mode_t mode)
{
	struct node *parent = node_of(request, inode);
	struct call call = call_for(fs_of(request), NULL);
	const int error = subfolder_make(&call, parent, name);

	if (error)
		refuse(request, error, parent, name, call.problem.text);
	else
		reply_entry(request, call.node);
}

/*
 * Answers an unlink() or rmdir() of a fixed file. rm -r removes what is in a folder first. In a
 * page or a widget that succeeds and changes nothing, so that the glass shows no half of one; all
 * of it goes with the last rmdir.
 */
static void answer_removal(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const struct node *node = find(request, parent, name);

	if (node && node_is_made(node) && !(node->file->subfolders && node->children))
		fuse_reply_err(request, 0);
	else
		refuse(request, -EPERM, node_of(request, parent), name,
		       "only pages and widgets can be removed");
}

void op_rmdir(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	struct node *node = find(request, parent, name);

	if (!node || !node->parent->file->subfolders) {
		answer_removal(request, parent, name);
		return;
	}

	subfolder_remove(fs_of(request), node);
	fuse_reply_err(request, 0);
}

void op_mknod(fuse_req_t request, fuse_ino_t parent, const char *name, mode_t mode, dev_t device)
{
	struct node *node = node_child(node_of(request, parent), name);

	if (!is_from_notifier(request)) {
		refuse(request, -EPERM, node_of(request, parent), name,
		       "this model has no such file, and none can be made; ls shows what it has");
	} else if (node) {
		node->notifier_knows = true;
		reply_entry(request, node);
	} else {
		fuse_reply_err(request, ENOENT);
	}
}

void op_unlink(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	struct node *node = find(request, parent, name);

	if (!node || !is_from_notifier(request)) {
		answer_removal(request, parent, name);
		return;
	}

	node->notifier_knows = false;
	if (node->removed)
		node_remove(fs_of(request), node);
	fuse_reply_err(request, 0);
}

void op_rename(fuse_req_t request, fuse_ino_t parent, const char *name, fuse_ino_t new_parent,
	       const char *new_name, unsigned flags)
{
	refuse(request, -EPERM, node_of(request, parent), name, FIXED);
}

void op_symlink(fuse_req_t request, const char *target, fuse_ino_t parent, const char *name)
{
	refuse(request, -EPERM, node_of(request, parent), name, FIXED);
}

void op_link(fuse_req_t request, fuse_ino_t inode, fuse_ino_t parent, const char *name)
{
	refuse(request, -EPERM, node_of(request, parent), name, FIXED);
}
