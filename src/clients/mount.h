/* Finding a mounted display, and reading and writing its files. */
#pragma once

#include <limits.h>

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/base/problem.h"

#define MOUNT_TABLE "/proc/self/mountinfo"

/* Chooses `given` unless it is NULL, else $ORBITALFS_MOUNT, else the only mount there is. */
int mount_find(const char *given, char path[PATH_MAX], struct problem *problem);

/* Returns a descriptor of the top folder, or -ENOTCONN if no daemon serves it. */
int mount_open(const char *path, struct problem *problem);

/* Replaces the contents of `out` with those of a file under `folder`. */
int mount_read(int folder, const char *file, struct buffer *out);
int mount_read_number(int folder, const char *file, int *number);

/* Replaces a file's contents, as a shell's > does. */
int mount_write(int folder, const char *file, struct span text);

/* Calls `visit` with each name in a folder, in alphabetical order. */
int mount_list(int folder, const char *subfolder, void (*visit)(void *data, const char *name),
	       void *data);
