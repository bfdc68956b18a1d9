/*
 * inotify sees only what passes through the mount, so a child process touches the files that have
 * changed. A thread would not do: killed while it waits for its own filesystem, it could never end,
 * as it would itself keep /dev/fuse open. The daemon never waits for the child.
 */
#pragma once

#include <sys/types.h>

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/span.h"

enum notice {
	NOTICE_WRITE, /* modify and close_write */
	NOTICE_TOUCH, /* modify alone */
	NOTICE_CREATE,
	NOTICE_DELETE,
};

struct notifier {
	const char *mountpoint;
	dev_t device;         /* of the mount, which alone may be touched */
	bool overrides_modes; /* the child is root, and may open any file for writing */
	bool started;
	pid_t pid; /* 0 while there is none */
	struct watch socket;
	struct timer restart;
};

/* Call right after mounting, since it learns which filesystem is ours. */
void notifier_init(struct notifier *notifier, struct loop *loop, const char *mountpoint);

/*
 * A child that fails to start, or dies, is started again. It ends when it finds something else at
 * the mountpoint, and is then started again only once the mount is back there.
 */
void notifier_start(struct notifier *notifier);

/* Only after /dev/fuse is closed, since the child may be waiting on it. */
void notifier_stop(struct notifier *notifier);

/* `path` is relative to the mount. False if the notice had to be dropped. */
bool notifier_send(struct notifier *notifier, enum notice notice, struct span path);
