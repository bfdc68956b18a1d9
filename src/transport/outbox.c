#include "outbox.h"

#include <errno.h>
#include <string.h>

int outbox_add(struct outbox *outbox, const uint8_t *bytes, size_t count)
{
	if (count > OUTBOX_SIZE - outbox->length)
		return -EAGAIN;

	if (count)
		memcpy(outbox->bytes + outbox->length, bytes, count);
	outbox->length += count;
	return 0;
}

void outbox_consume(struct outbox *outbox, size_t count)
{
	outbox->length -= count;
	memmove(outbox->bytes, outbox->bytes + count, outbox->length);
}
