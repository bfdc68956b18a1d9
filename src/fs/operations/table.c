#include "operations.h"

enum {
	/* A larger write could keep the loop from the wire for too long. */
	WRITE_LIMIT = 8192,
	/* Past this many, the kernel holds RELEASE back, and a read could overtake its text. */
	BACKGROUND_LIMIT = 1024,
};

static void op_init(void *data, struct fuse_conn_info *connection)
{
	connection->want &= FUSE_CAP_ATOMIC_O_TRUNC | FUSE_CAP_PARALLEL_DIROPS;
	connection->max_write = WRITE_LIMIT;
	connection->max_background = BACKGROUND_LIMIT;
}

const struct fuse_lowlevel_ops fs_operations = {
	.init = op_init,
	.lookup = op_lookup,
	.forget = op_forget,
	.readdir = op_readdir,
	.mkdir = op_mkdir,
	.rmdir = op_rmdir,
	.mknod = op_mknod,
	.unlink = op_unlink,
	.rename = op_rename,
	.symlink = op_symlink,
	.link = op_link,
	.getattr = op_getattr,
	.setattr = op_setattr,
	.readlink = op_readlink,
	.open = op_open,
	.release = op_release,
	.read = op_read,
	.poll = op_poll,
	.write = op_write,
	.flush = op_flush,
	.fsync = op_fsync,
	.fsyncdir = op_fsyncdir,
};
