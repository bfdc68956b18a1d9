/* An open file. */
#pragma once

#include "input.h"

struct handle {
	struct handle *next;
	struct node *node;
	struct call call; /* for every call through this handle */

	pid_t opener; /* a process, not a thread */
	bool writes;
	bool close_can_fail;
	struct input input;

	struct buffer content; /* as of the last read from offset 0; of a stream, what is unread */
	uint64_t position;     /* in a stream, as its `show` counts */
	uint32_t version;      /* the node's, as of the last read */
	struct fuse_pollhandle *poller;

	struct node *leased;    /* the page that lasts while this handle is open */
	bool lease_ended;       /* that page has been removed */
	struct events *presses; /* for a reader of a page's keys */
};

/* `flags` are those of open(). Returns NULL when out of memory. */
struct handle *handle_create(struct fs *fs, struct node *node, int flags);
void handle_destroy(struct handle *handle);

/* With `closed`, their last text counts: the kernel does not wait for RELEASE to unmount. */
void handles_destroy_all(struct fs *fs, bool closed);
