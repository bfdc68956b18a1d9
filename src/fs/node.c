#include "node.h"

#include <errno.h>
#include <stdio.h>

static void attach(struct node *parent, struct node *node)
{
	struct node **place = &parent->children;

	while (*place)
		place = &(*place)->next;
	*place = node;

	node->parent = parent;
	node->page = parent->page;
	node->widget = parent->widget;
}

struct node *node_create(struct node *parent, const struct file *file, const char *name, int index)
{
	static uint64_t last_serial;
	const size_t size = strlen(name) + 1;
	struct node *node = calloc(1, sizeof(*node) + size);

	if (!node)
		return NULL;

	node->file = file;
	node->index = index;
	node->overrides = (struct page_overrides){.cursor = UNKNOWN, .brightness = UNKNOWN};
	node->serial = ++last_serial;
	memcpy(node->name, name, size);
	clock_gettime(CLOCK_REALTIME, &node->modified);
	if (parent)
		attach(parent, node);
	return node;
}

struct node *node_create_numbered(struct node *parent, const struct file *file, int index)
{
	const int before = (int)strcspn(file->name, "#");
	char name[32];

	snprintf(name, sizeof(name), "%.*s%d%s", before, file->name, file->first + index,
		 file->name + before + 1);
	return node_create(parent, file, name, index);
}

int node_add_table(struct node *parent, const struct file *table)
{
	for (const struct file *file = table; file && file->name; file++) {
		for (int i = 0; i < MAX(file->copies, 1); i++) {
			struct node *node =
				file->copies ? node_create_numbered(parent, file, i)
					     : node_create(parent, file, file->name, parent->index);

			if (!node || node_add_table(node, file->children))
				return -ENOMEM;
		}
	}
	return 0;
}

static void unlink_from(struct node **list, const struct node *node)
{
	while (*list && *list != node)
		list = &(*list)->next;
	if (*list)
		*list = node->next;
}

static void orphan(struct fs *fs, struct node *node)
{
	struct node *next;

	for (struct node *child = node->children; child; child = next) {
		next = child->next;
		orphan(fs, child);
	}
	if (!node->lookups) {
		free(node);
		return;
	}

	node->parent = NULL;
	node->children = NULL;
	node->removed = true;
	node->next = fs->orphans;
	fs->orphans = node;
}

void node_remove(struct fs *fs, struct node *node)
{
	unlink_from(&node->parent->children, node);
	orphan(fs, node);
}

void node_forget(struct fs *fs, struct node *node, uint64_t lookups)
{
	node->lookups -= MIN(lookups, node->lookups);
	if (node->lookups || node->parent || !node->removed)
		return;

	unlink_from(&fs->orphans, node);
	free(node);
}

void node_destroy_all(struct node *first)
{
	while (first) {
		struct node *node = first;

		first = node->next;
		node_destroy_all(node->children);
		free(node);
	}
}

bool node_is_made(const struct node *node)
{
	return node->parent && (node->parent->file->subfolders || node_is_made(node->parent));
}

bool node_is_folder(const struct node *node)
{
	return !node->file->show && !node->file->apply;
}

bool node_exists(const struct fs *fs, const struct node *node)
{
	const struct file *file = node->file;

	return !node->removed && profile_has(fs->profile, file->needs) &&
	       (!file->exists || file->exists(fs, node));
}

struct node *node_child(const struct node *parent, const char *name)
{
	for (struct node *child = parent->children; child; child = child->next)
		if (strcmp(child->name, name) == 0)
			return child;
	return NULL;
}

struct node_path node_path(const struct node *node)
{
	struct node_path path = node->parent ? node_path(node->parent) : (struct node_path){0};
	const size_t length = strlen(path.text);

	snprintf(path.text + length, sizeof(path.text) - length, "%s%s", length ? "/" : "",
		 node->name);
	return path;
}

fuse_ino_t node_inode(const struct node *node)
{
	return node->parent || node->removed ? (uintptr_t)node : FUSE_ROOT_ID;
}

void node_touch(struct fs *fs, struct node *node)
{
	clock_gettime(CLOCK_REALTIME, &node->modified);
	if (node->cached && fs->session)
		fuse_lowlevel_notify_inval_inode(fs->session, node_inode(node), -1, 0);
	node->cached = false;
}
