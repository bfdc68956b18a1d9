/* Files under /dev: what they are, and why they would not open. */
#pragma once

#include <sys/stat.h>

#include "orbitalfs/base/problem.h"

/*
 * False for all but character devices, and for those that sysfs puts in another subsystem. Asked
 * before opening, since that alone can act: it arms a watchdog, or rewinds a tape.
 */
bool device_file_may_belong_to(const struct stat *status, const char *subsystem);

/* Describes a failure to open `path`. Returns `error`, as -ENOENT, -EBUSY or -EACCES where one
 * fits. */
int device_file_explain(const char *path, int error, struct problem *problem);
