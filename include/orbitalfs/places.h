/* The daemon's paths, made absolute so that it can leave its working directory. */
#pragma once

#include <limits.h>

#include "orbitalfs/options.h"

struct places {
	char device[PATH_MAX];
	char mountpoint[PATH_MAX];
	char rundir[PATH_MAX];
	char statedir[PATH_MAX];
};

/* Fills in the defaults, and points the options at the results. */
int places_resolve(struct places *places, struct options *options, struct problem *problem);

/* Both return the directory, locked against other daemons. */
int places_open_rundir(const struct places *places, struct problem *problem);
int places_open_statedir(const struct places *places, int rundir, struct problem *problem);
