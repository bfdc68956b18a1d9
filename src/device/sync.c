/*
 * Waits until the module has taken all that was written, however much is written meanwhile. A round
 * marks what every part has pending, waits until that has been sent, and ends with a fence. Those
 * who ask during a round share the next one. If bytes may have been lost, the round begins again.
 */
#include <errno.h>

#include "parts.h"

struct sync {
	const struct context *context;

	uint64_t requested; /* each of these three is the last such round, counting from 1 */
	uint64_t started;
	uint64_t finished;
	int result;
};

bool sync_is_pending(const struct sync *sync)
{
	return sync->finished != sync->requested;
}

static void finish_round(struct sync *sync, int result)
{
	sync->finished = sync->started;
	sync->result = result;
	context_changed(sync->context);
}

static void start_round(void *self)
{
	struct sync *sync = self;

	if (!sync_is_pending(sync))
		return;

	sync->started = sync->requested;
	if (sync->context->status->online)
		part_list_mark(sync->context->list);
	else
		finish_round(sync, -ENODEV);
}

uint64_t sync_request(struct sync *sync)
{
	const bool was_idle = !sync_is_pending(sync);

	state_save(sync->context->state);
	sync->requested = sync->started + 1;
	if (was_idle)
		start_round(sync);
	link_wake(sync->context->link);
	return sync->requested;
}

int sync_result(const struct sync *sync, uint64_t ticket)
{
	return ticket <= sync->finished ? sync->result : -EAGAIN;
}

static usec_t query_due(const void *self)
{
	const struct sync *sync = self;

	return sync->finished == sync->started || part_list_has_marked(sync->context->list) ? NEVER
											    : 0;
}

static void handle_fence(void *self, const struct reply *reply)
{
	if (!reply)
		return;

	finish_round(self, 0);
	start_round(self);
}

static struct query next_query(void *self)
{
	return (struct query){.done = handle_fence};
}

static void forget(void *self, enum link_event why)
{
	if (why != LINK_REFRESH)
		start_round(self);
}

static const struct part_ops ops = {
	.forget = forget,
	.drop = start_round,
	.query_due = query_due,
	.next_query = next_query,
};

struct sync *sync_create(const struct context *context)
{
	return NEW_PART(&ops, struct sync, context);
}
