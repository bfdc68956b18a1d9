/* Bytes that a transport has accepted and its device has not. Ready for use when zeroed. */
#pragma once

#include <stddef.h>
#include <stdint.h>

enum { OUTBOX_SIZE = 256 };

struct outbox {
	uint8_t bytes[OUTBOX_SIZE];
	size_t length;
};

/* Takes all the bytes, or none with -EAGAIN. Those already there do not move. */
int outbox_add(struct outbox *outbox, const uint8_t *bytes, size_t count);

/* Removes bytes from the front. */
void outbox_consume(struct outbox *outbox, size_t count);
