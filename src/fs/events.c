#include "events.h"

#include <errno.h>
#include <inttypes.h>
#include <stdio.h>

/* So that a reader that stalls holds little, and soon hears what it has lost. */
enum { READ_LIMIT = 1024 };

void events_add(struct events *events, struct span subject, struct span value)
{
	snprintf(events->ring[events->count++ % EVENT_COUNT], EVENT_SIZE, "%.*s%s%.*s",
		 (int)subject.length, subject.bytes, subject.length ? " " : "", (int)value.length,
		 value.bytes);
}

int events_read(const struct events *events, uint64_t *position, struct buffer *out)
{
	if (*position == events->count)
		return -EAGAIN;

	if (events->count - *position > EVENT_COUNT) {
		buffer_printf(out, "lost %" PRIu64 "\n", events->count - EVENT_COUNT - *position);
		*position = events->count - EVENT_COUNT;
	}
	while (*position < events->count && out->length < READ_LIMIT)
		buffer_append_line(out, span_of(events->ring[(*position)++ % EVENT_COUNT]));
	return 0;
}
