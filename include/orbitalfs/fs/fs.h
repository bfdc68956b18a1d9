/* The mount. */
#pragma once

#include <sys/types.h>

#include "orbitalfs/device/device.h"

struct fs_options {
	const char *mountpoint; /* absolute, as is rundir */
	const char *rundir;
	uid_t uid;
	gid_t gid;
	mode_t umask;
	bool allow_other;
	enum resume_level resume;
};

struct fs;

/*
 * Mounts, in place of a dead mount if there is one, and becomes the device's listener. Callers
 * block until fs_serve(). Borrows the loop, the device and the runtime directory's descriptor.
 */
int fs_create(struct fs **result, const struct fs_options *options, int rundir, struct loop *loop,
	      struct device *device, struct problem *problem);

/* Once the model is known. */
int fs_serve(struct fs *fs);

/* The FIFO behind `keys`. Its readers see no end of file while anyone holds this open. */
int fs_keys_descriptor(const struct fs *fs);

/* False once it has been unmounted, from outside or by fs_unmount(). */
bool fs_is_mounted(const struct fs *fs);
void fs_unmount(struct fs *fs);

void fs_destroy(struct fs *fs);
