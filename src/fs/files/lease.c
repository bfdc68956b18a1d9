/* Leases. A page that has been leased is removed when the last holder closes it, or dies. */
#include <errno.h>
#include <stdio.h>

#include "../subfolder.h"
#include "files.h"

/* A reader takes no lease, so that grep -r and cp -r remove no page. */
int open_lease(struct call *call)
{
	call->handle->leased = call->handle->writes ? call->node->parent : NULL;
	screen_record_note_change(call->fs);
	return 0;
}

void close_lease(struct call *call)
{
	struct node *page = call->handle->leased;

	call->handle->leased = NULL;
	if (page && !is_leased(call->fs, page))
		subfolder_remove(call->fs, page);
}

/* Only a handle of .lease can be without a page: its first line names the one to make. */
static bool awaits_name(const struct handle *handle)
{
	return !handle->leased && !handle->lease_ended;
}

int check_lease(struct call *call)
{
	if (awaits_name(call->handle))
		return 0;
	if (call->handle->lease_ended)
		return problem_set(&call->problem, -ENODEV, "its page has been removed");
	if (span_is(span_trim(call->text), "greeting") && call->fs->has_drawn)
		return problem_set(&call->problem, -EBUSY,
				   "something has been drawn, so it is too late for a greeting");
	return 0;
}

/* Makes and leases a page in one step, which no signal can come between. */
static int make_leased_page(struct call *call)
{
	struct call making = call_for(call->fs, NULL);
	char name[128];

	if (span_has_control(call->text))
		return problem_set(&call->problem, -EINVAL, "a name takes no control characters");

	snprintf(name, sizeof(name), "%.*s", (int)call->text.length, call->text.bytes);
	const int error = subfolder_make(&making, node_child(call->fs->root, "pages"), name);
	call->handle->leased = error ? NULL : making.node;
	call->problem = making.problem;
	return error;
}

/* A line that names no mark is ignored, as a lock file would ignore it. */
int apply_lease(struct call *call)
{
	if (awaits_name(call->handle))
		return make_leased_page(call);

	if (span_is(span_trim(call->text), "greeting"))
		call->handle->leased->marks |= PAGE_GREETING;
	if (span_is(span_trim(call->text), "secret"))
		call->handle->leased->marks |= PAGE_SECRET;
	display_invalidate(call->parts->display);
	return 0;
}
