/* An open file. */
#pragma once

#include "input.h"

struct handle {
	struct handle *next;
	struct fs *fs;
	struct node *node;

	pid_t opener; /* a process, not a thread */
	bool close_can_fail;
	bool has_written;
	struct input input;
	struct timer pause;

	struct buffer content; /* as of the last read from offset 0; of a stream, what is unread */
	uint64_t position;     /* in a stream, as its `show` counts */
	uint32_t version;      /* the node's, as of the last read */
	struct fuse_pollhandle *poller;

	struct node *leased;    /* the page that lasts while this handle is open */
	bool lease_ended;       /* that page has been removed */
	struct events *presses; /* for a reader of a page's keys */
};

static inline struct call handle_call(struct handle *handle)
{
	struct call call = call_for(handle->fs, handle->node);

	call.handle = handle;
	return call;
}

/* `flags` are those of open(). Returns NULL when out of memory. */
struct handle *handle_create(struct fs *fs, struct node *node, int flags);
void handle_destroy(struct handle *handle);

/* Call after each write, so that a pause can store what has not ended. */
void handle_await_pause(struct handle *handle);

/* Stores the text that has not ended. A refusal goes into `error` too. */
int handle_end_input(struct handle *handle);

/* With `closed`, their last text counts: the kernel does not wait for RELEASE to unmount. */
void handles_destroy_all(struct fs *fs, bool closed);
