/*
 * The FIFO behind `keys`. It lives outside the mount, where holding it open would block umount; and
 * it is held open so that a reader's open() returns at once, which `read -t` needs.
 */
#pragma once

#include "orbitalfs/fs/fs.h"

#define KEYS_FIFO "keys"

enum { UNREAD_KEYS = 256 };

struct key_fifo {
	int fd;
	int directory;
	uint8_t lengths[UNREAD_KEYS]; /* of the newest lines, as a ring */
	uint64_t count;
	uint64_t lost;
};

int key_fifo_open(struct key_fifo *keys, int directory, const struct fs_options *options,
		  struct problem *problem);

/* With `keep`, the FIFO stays for the next daemon, and so do its readers. */
void key_fifo_close(struct key_fifo *keys, bool keep);

/* Never blocks: the oldest unread press makes room. */
void key_fifo_add(struct key_fifo *keys, struct span name);
void key_fifo_discard(struct key_fifo *keys);
