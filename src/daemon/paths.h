/* The daemon's paths, made absolute so that it can leave its working directory. */
#pragma once

#include <limits.h>

#include "options.h"

struct paths {
	char device[PATH_MAX];
	char mountpoint[PATH_MAX];
	char rundir[PATH_MAX];
	char statedir[PATH_MAX];
};

/* Fills in the defaults, and points the options at the results. */
int paths_resolve(struct paths *paths, struct options *options, struct problem *problem);

/* Both return the directory, locked against other daemons. */
int paths_open_rundir(const struct paths *paths, struct problem *problem);
int paths_open_statedir(const struct paths *paths, int rundir, struct problem *problem);

/* Returns the descriptor of the file, emptied and with mode 0600. */
int paths_open_trace(const char *path, struct problem *problem);
