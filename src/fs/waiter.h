/* Requests whose answer has to wait while the loop goes on, until it is ready or a signal comes. */
#pragma once

#include "handle.h"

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
	bool interrupted; /* by a signal: `answer` may not put it off again */
};

void waiters_init(struct fs *fs);

/* Answers now if it can; else keeps a copy. */
void waiter_start(const struct waiter *waiter);

/* Has the loop try to answer every waiter again: now, or no later than `due`. */
void waiters_wake(struct fs *fs);
void waiters_wake_at(struct fs *fs, usec_t due);
void waiters_interrupt_all(struct fs *fs);

/* Wakes whoever is in poll() on this file, or with NULL on any stream. */
void pollers_wake(struct fs *fs, const struct node *node);

/* Wakes whoever reads or polls any stream. */
void streams_wake(struct fs *fs);
