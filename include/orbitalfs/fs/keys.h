/*
 * The FIFO behind `keys`. It lives outside the mount, where holding it open would block umount; and
 * it is held open so that a reader's open() returns at once, which `read -t` needs.
 */
#pragma once

#include "orbitalfs/fs/fs.h"

#define KEYS_FIFO "keys"

enum { UNREAD_KEYS = 256 };

struct keys {
	int fd;
	int directory;
	uint8_t lengths[UNREAD_KEYS]; /* of the newest lines, as a ring */
	uint64_t count;
	uint64_t lost;
};

int keys_open(struct keys *keys, int directory, const struct fs_options *options,
	      struct problem *problem);
void keys_close(struct keys *keys);

/* Never blocks: the oldest unread press makes room. */
void keys_add(struct keys *keys, struct span name);
void keys_discard(struct keys *keys);
