#pragma once

#include "orbitalfs/fs/input.h"
#include "orbitalfs/fs/session.h"

struct handle {
	struct handle *next;
	struct fs *fs;
	struct node *node;
	pid_t opener; /* a process, not a thread */
	bool has_written;
	struct input input;
	struct timer pause;

	struct buffer content; /* as of the last read from offset 0; of a stream, what is unread */
	uint64_t position;
	uint32_t version;
	struct fuse_pollhandle *poller;

	struct node *leased;    /* the page that lasts while this handle is open */
	bool lease_ended;       /* that page has been removed */
	struct events *presses; /* for a reader of a page's keys */
};

struct handle *handle_of(const struct fuse_file_info *info);
struct call handle_call(struct fs *fs, struct handle *handle);

/* Stores the text that has not ended. A refusal goes into `error` too. */
int handle_end_input(struct fs *fs, struct handle *handle);

/* Call after each write, so that a pause can store what has not ended. */
void handle_await_pause(struct handle *handle);

/* Wakes whoever polls for a reply that has come. */
void handles_wake_answered(struct fs *fs);

/* Wakes whoever polls this file, or with NULL any stream. */
void handles_wake(struct fs *fs, const struct node *node);

/* With `closed`, their last text counts: the kernel does not wait for RELEASE before it unmounts.
 */
void handles_destroy_all(struct fs *fs, bool closed);
