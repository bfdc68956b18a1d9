/* nothing MOUNTPOINT: a filesystem that forgets. Names that start with a digit are files. */
#define FUSE_USE_VERSION 35

#include <fuse_lowlevel.h>
#include <stdlib.h>

#include "orbitalfs/base/span.h"

static const double FOR_EVER = 1e6;

/* Odd inodes, the root among them, are folders. */
static struct stat status_of(fuse_ino_t inode)
{
	return (struct stat){
		.st_ino = inode,
		.st_mode = (inode % 2 ? S_IFDIR : S_IFREG) | 0777,
		.st_nlink = 1,
	};
}

static void nothing_lookup(fuse_req_t request, fuse_ino_t parent, const char *name)
{
	const bool is_file = name[0] >= '0' && name[0] <= '9';
	const fuse_ino_t inode = 2 * (parent * 31 + span_hash(span_of(name))) + !is_file;
	const struct fuse_entry_param entry = {
		.ino = inode,
		.attr = status_of(inode),
		.attr_timeout = FOR_EVER,
		.entry_timeout = FOR_EVER,
	};

	fuse_reply_entry(request, &entry);
}

static void nothing_getattr(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *file)
{
	const struct stat status = status_of(inode);

	fuse_reply_attr(request, &status, FOR_EVER);
}

static void nothing_open(fuse_req_t request, fuse_ino_t inode, struct fuse_file_info *file)
{
	file->direct_io = true;
	fuse_reply_open(request, file);
}

static void nothing_write(fuse_req_t request, fuse_ino_t inode, const char *bytes, size_t count,
			  off_t offset, struct fuse_file_info *file)
{
	fuse_reply_write(request, count);
}

int main(int argc, char **argv)
{
	static const struct fuse_lowlevel_ops operations = {
		.lookup = nothing_lookup,
		.getattr = nothing_getattr,
		.open = nothing_open,
		.write = nothing_write,
	};
	struct fuse_args arguments = FUSE_ARGS_INIT(1, argv);
	struct fuse_session *session =
		fuse_session_new(&arguments, &operations, sizeof(operations), NULL);

	if (argc != 2 || !session || fuse_set_signal_handlers(session) ||
	    fuse_session_mount(session, argv[1]))
		return EXIT_FAILURE;

	fuse_session_loop(session);
	fuse_session_unmount(session);
	fuse_remove_signal_handlers(session);
	fuse_session_destroy(session);
	fuse_opt_free_args(&arguments);
	return EXIT_SUCCESS;
}
