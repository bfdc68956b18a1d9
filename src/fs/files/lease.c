/* Leases. A page that has been leased is removed when the last holder closes it, or dies. */
#include <errno.h>
#include <stdio.h>

#include "../subfolder.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/handle.h"
#include "orbitalfs/fs/tables.h"

bool is_leased(const struct fs *fs, const struct node *page)
{
	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->leased == page)
			return true;
	return false;
}

/* A reader takes no lease, so that grep -r and cp -r remove no page. */
int open_lease(struct call *call, bool writes)
{
	call->handle->leased = writes ? call->node->parent : NULL;
	return 0;
}

void close_lease(struct call *call)
{
	struct node *page = call->handle->leased;

	call->handle->leased = NULL;
	if (page && !is_leased(call->fs, page))
		subfolder_remove(call->fs, page);
}

/* Blank lines and anything else that is no mark are ignored, as by any lock file. */
int store_lease(struct call *call)
{
	struct node *page = call->handle->leased;
	const struct span word = span_trim(call->text);

	if (!page)
		return problem_set(&call->problem, -ENODEV, "its page has been removed");
	if (span_is(word, "greeting") && call->fs->has_drawn)
		return problem_set(&call->problem, -EBUSY,
				   "something has been drawn, so it is too late for a greeting");
	if (call->trial)
		return 0;

	if (span_is(word, "greeting"))
		page->marks |= PAGE_GREETING;
	if (span_is(word, "secret"))
		page->marks |= PAGE_SECRET;
	return 0;
}

/* The first line names a page to make and lease in one step, which no signal can come between. */
int store_new_lease(struct call *call)
{
	struct call making = node_call(call->fs, NULL);
	char name[128];

	if (call->handle->leased || call->handle->lease_ended)
		return store_lease(call);
	if (call->trial)
		return 0;
	if (span_has_control(call->text))
		return problem_set(&call->problem, -EINVAL, "a name takes no control characters");

	snprintf(name, sizeof(name), "%.*s", (int)call->text.length, call->text.bytes);
	const int error = subfolder_make(&making, node_child(call->fs->root, "pages"), name);
	call->handle->leased = error ? NULL : making.node;
	call->problem = making.problem;
	return error;
}
