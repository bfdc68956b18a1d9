#include "part_list.h"

#include <assert.h>

/* Urgent commands go first; but in a flood of them, each gives way to URGENT_COST others. */
enum {
	URGENT_COST = 2,
	URGENT_CREDIT = URGENT_COST * (MAX_GPOS + 1),
};

struct part {
	const struct part_ops *ops;
	void *self;
};

struct part_list {
	struct part parts[16];
	size_t count;
	bool stopping;
	size_t last_asked;
	int urgent_debt; /* how far urgent commands are ahead of the others */
};

/* Runs its statement for each `part` that has this operation. */
#define for_each_part_with(operation, list)                                                        \
	for (const struct part *part = (list)->parts; part < (list)->parts + (list)->count;        \
	     part++)                                                                               \
		if (part->ops->operation)

struct part_list *part_list_create(void)
{
	return calloc(1, sizeof(struct part_list));
}

void part_list_destroy(struct part_list *list)
{
	for_each_part_with(finish, list)
		part->ops->finish(part->self);
	for (size_t i = 0; i < list->count; i++)
		free(list->parts[i].self);
	free(list);
}

void *part_list_add(struct part_list *list, const struct part_ops *ops, void *self)
{
	assert(list->count < ARRAY_LENGTH(list->parts));
	if (self)
		list->parts[list->count++] = (struct part){ops, self};
	return self;
}

int part_list_load(struct part_list *list)
{
	int error = 0;

	for_each_part_with(load, list)
		error = error ? error : part->ops->load(part->self);
	return error;
}

void part_list_forget(struct part_list *list, enum link_event why)
{
	for_each_part_with(forget, list)
		part->ops->forget(part->self, why);
}

void part_list_drop(struct part_list *list)
{
	for_each_part_with(drop, list)
		part->ops->drop(part->self);
}

static bool send_urgent(struct part_list *list, struct wire *wire)
{
	for_each_part_with(send_urgent, list)
		if (part->ops->send_urgent(part->self, wire))
			return true;
	return false;
}

static bool send_other(struct part_list *list, struct wire *wire)
{
	for_each_part_with(send, list)
		if (part->ops->send(part->self, wire))
			return true;
	return false;
}

bool part_list_send(struct part_list *list, struct wire *wire, bool urgent_only)
{
	if (list->urgent_debt < URGENT_CREDIT && send_urgent(list, wire)) {
		list->urgent_debt += URGENT_COST;
		return true;
	}
	if (!urgent_only && send_other(list, wire)) {
		list->urgent_debt = MAX(list->urgent_debt - 1, 0);
		return true;
	}

	list->urgent_debt = 0;
	return send_urgent(list, wire);
}

static usec_t query_due(const struct part_list *list, const struct part *part)
{
	if (!part->ops->query_due || (list->stopping && part->ops->polls))
		return NEVER;
	return part->ops->query_due(part->self);
}

usec_t part_list_query_due(const struct part_list *list)
{
	usec_t soonest = NEVER;

	for (size_t i = 0; i < list->count; i++) {
		const usec_t due = query_due(list, &list->parts[i]);

		soonest = MIN(soonest, due);
	}
	return soonest;
}

/* The parts take turns, so that none starves. The caller has seen that one is due. */
struct query part_list_next_query(struct part_list *list)
{
	const usec_t now = clock_now();
	const struct part *part;

	do {
		list->last_asked = (list->last_asked + 1) % list->count;
		part = &list->parts[list->last_asked];
	} while (query_due(list, part) > now);

	struct query query = part->ops->next_query(part->self);
	query.data = part->self;
	return query;
}

void part_list_mark(struct part_list *list)
{
	for_each_part_with(mark, list)
		part->ops->mark(part->self);
}

bool part_list_has_marked(const struct part_list *list)
{
	for_each_part_with(has_marked, list)
		if (part->ops->has_marked(part->self))
			return true;
	return false;
}

unsigned part_list_needed_scopes(const struct part_list *list)
{
	unsigned scopes = 0;

	for_each_part_with(needed_scopes, list)
		scopes |= part->ops->needed_scopes(part->self);
	return scopes;
}

void part_list_stop(struct part_list *list)
{
	list->stopping = true;
	for_each_part_with(stop, list)
		part->ops->stop(part->self);
}
