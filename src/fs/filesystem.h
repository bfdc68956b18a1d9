/* The state that the parts of the file layer share. */
#pragma once

#define FUSE_USE_VERSION 35
#include <fuse_lowlevel.h>

#include "events.h"
#include "key_fifo.h"
#include "notifier.h"
#include "orbitalfs/fs/fs.h"
#include "resume.h"

enum { CAPTURED_KEYS = 32 };

struct fs {
	struct fs_options options;
	struct loop *loop;
	struct device *device;
	const struct device_parts *parts;
	const struct profile *profile;
	struct screen *screen; /* from fs_serve() on */

	struct fuse_session *session;
	struct fuse_buf request;
	struct watch requests;

	struct node *root;
	struct node *orphans; /* removed, but still known to the kernel */
	struct handle *handles;
	struct waiter *waiters;
	struct timer waiter_timer;
	bool has_been_polled;

	struct timer scan_timer;
	uint32_t page_hash; /* these two as of the last scan for changes */
	uint64_t key_count;

	bool has_drawn;                   /* anything but a greeting */
	uint32_t captured[CAPTURED_KEYS]; /* hashes of the latest presses that went to a page */

	struct key_fifo keys;
	struct events events;
	struct notifier notifier;
	struct screen_record screen_record;
	struct buffer error;
};
