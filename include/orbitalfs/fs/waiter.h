/* Requests whose answer has to wait, while the loop goes on. A signal ends the wait. */
#pragma once

#include "orbitalfs/fs/handle.h"

struct waiter {
	struct waiter *next;
	fuse_req_t request;

	/* Answers and returns true, or returns false to be called again. */
	bool (*answer)(const struct waiter *waiter);
	struct node *node;
	struct handle *handle;
	size_t size;
	off_t offset;
	uint64_t ticket;
	bool nonblocking;
	bool interrupted; /* then `answer` has to answer */
};

void waiters_init(struct fs *fs);

/* Answers now if it can; else keeps a copy. */
void waiter_start(const struct waiter *waiter);

/* Has the loop try them all again. */
void waiters_wake(struct fs *fs);
void waiters_interrupt_all(struct fs *fs);
