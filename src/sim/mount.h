/* The daemon, as the simulator's child. */
#pragma once

#include <limits.h>
#include <sys/types.h>

#include "orbitalfs/base/problem.h"

/* Ready for use when zeroed. */
struct sim_mount {
	char directory[PATH_MAX /
		       2];   /* temporary: a fresh module must not meet an old state file */
	char link[PATH_MAX]; /* a place in it for the port */
	char messages[PATH_MAX];
	pid_t daemon; /* 0 unless it runs */
	int status;
};

int sim_mount_init(struct sim_mount *mount, struct problem *problem);

/* Prints any messages that were held back, and removes the directory. */
void sim_mount_finish(struct sim_mount *mount);

/* `options` may be NULL. */
int sim_mount_start(struct sim_mount *mount, const char *port, const char *mountpoint,
		    const char *options, bool hold_messages, struct problem *problem);

/* True once the daemon has ended, with `status` set. */
bool sim_mount_reap(struct sim_mount *mount);
