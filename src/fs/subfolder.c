#include "subfolder.h"

#include <errno.h>

#include "waiter.h"

enum { NAME_LIMIT = 64 };

/* A page's name goes into a line of `events`. */
static int check_name(const char *name, struct problem *problem)
{
	if (strlen(name) > NAME_LIMIT)
		return problem_set(problem, -ENAMETOOLONG, "a name takes at most %d bytes",
				   NAME_LIMIT);
	if (span_has_control(span_of(name)))
		return problem_set(problem, -EINVAL, "a name takes no control characters");
	if (strchr(name, '/') || !name[0] || strcmp(name, ".") == 0 || strcmp(name, "..") == 0)
		return problem_set(problem, -EINVAL, "'%s' cannot be the name of a folder", name);
	return 0;
}

int subfolder_make(struct call *call, struct node *parent, const char *name)
{
	const struct subfolder_kind *kind = parent->file->subfolders;

	if (!kind || parent->removed)
		return problem_set(&call->problem, -EPERM,
				   "folders can be made only in pages/ and widgets/");

	int error = check_name(name, &call->problem);
	if (error)
		return error;
	if (node_child(parent, name))
		return problem_set(&call->problem, -EEXIST, "'%s' is there already", name);

	call->node = node_create(parent, kind->folder, name, 0);
	error = call->node ? kind->make(call) : -ENOMEM;
	if (!error && (error = node_add_table(call->node, kind->folder->children)))
		kind->remove(call);

	if (error == -ENOMEM)
		problem_describe(&call->problem, "out of memory");
	if (error && call->node)
		node_remove(call->fs, call->node);
	if (!error)
		node_touch(call->fs, parent);
	screen_record_note_change(call->fs);
	return error;
}

bool is_leased(const struct fs *fs, const struct node *page)
{
	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->leased == page)
			return true;
	return false;
}

void subfolder_remove(struct fs *fs, struct node *folder)
{
	struct node *parent = folder->parent;
	struct call call = call_for(fs, folder);

	for (struct handle *handle = fs->handles; handle; handle = handle->next) {
		if (handle->leased != folder)
			continue;
		handle->leased = NULL;
		handle->lease_ended = true;
		pollers_wake(fs, handle->node);
	}

	parent->file->subfolders->remove(&call);
	node_remove(fs, folder);
	node_touch(fs, parent);
	streams_wake(fs);
	screen_record_note_change(fs);
}

struct node *subfolder_of_shown_page(struct fs *fs)
{
	if (!display_frame(fs->parts->display))
		return NULL;

	const char *name = screen_shown_page(fs->screen);
	return name[0] == '/' ? fs->root : node_child(node_child(fs->root, "pages"), name);
}

struct node *subfolder_of_page(struct node *node)
{
	while (node->parent && !(node->file->flags & FILE_PAGE))
		node = node->parent;
	return node;
}
