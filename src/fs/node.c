#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "orbitalfs/fs/session.h"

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
	node->fields[0] = node->fields[1] = UNKNOWN;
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
	return node->parent && (node->parent->file->maker || node_is_made(node->parent));
}

bool node_is_folder(const struct node *node)
{
	return !node->file->show && !node->file->store;
}

bool node_exists(const struct device *device, const struct node *node)
{
	const struct file *file = node->file;

	return !node->removed && profile_has(device_profile(device), file->needs) &&
	       (!file->exists || file->exists(device, node));
}

struct node *node_child(const struct node *parent, const char *name)
{
	for (struct node *child = parent->children; child; child = child->next)
		if (strcmp(child->name, name) == 0)
			return child;
	return NULL;
}

void node_path(const struct node *node, struct buffer *out)
{
	if (node->parent && node->parent->parent) {
		node_path(node->parent, out);
		buffer_append(out, "/", 1);
	}
	buffer_append(out, node->name, strlen(node->name));
}

struct call node_call(struct fs *fs, struct node *node)
{
	return (struct call){.fs = fs,
			     .device = fs->device,
			     .parts = fs->parts,
			     .profile = device_profile(fs->device),
			     .node = node};
}

static int check_exists(struct call *call)
{
	if (node_exists(call->device, call->node))
		return 0;
	return problem_set(&call->problem, -ENODEV, "it has gone since it was opened");
}

int node_show(struct call *call, struct buffer *out)
{
	int error = check_exists(call);

	call->out = out;
	if (!error && call->node->file->show)
		error = call->node->file->show(call);
	call->out = NULL;
	return out->failed ? problem_set(&call->problem, -ENOMEM, "out of memory") : error;
}

int node_store(struct call *call, struct span text, bool trial)
{
	int result = check_exists(call);

	call->text = text;
	call->trial = trial;
	if (!result)
		result = call->node->file->store(call);
	if (result == -ENOMEM)
		problem_describe(&call->problem, "out of memory");
	if (result >= 0 && !trial)
		clock_gettime(CLOCK_REALTIME, &call->node->modified);
	return result;
}

static void note_field(struct node *node, enum field field)
{
	node->fields[node->fields[0] != UNKNOWN && node->fields[0] != (int)field] = (int)field;
}

int node_write_field(struct call *call, enum field field, struct span value)
{
	const int error = eeprom_check(call->parts->eeprom, field, value, &call->problem);

	if (error || call->trial)
		return error;

	note_field(call->node, field);
	eeprom_write(call->parts->eeprom, field, value);
	return 0;
}

int node_write_number(struct call *call, enum field field, int number)
{
	const int error = eeprom_check_number(call->parts->eeprom, field, number, &call->problem);

	if (error || call->trial)
		return error;

	note_field(call->node, field);
	eeprom_write_number(call->parts->eeprom, field, number);
	return 0;
}

bool node_take_failure(struct device *device, const struct node *node)
{
	bool failed = false;

	for (size_t i = 0; i < ARRAY_LENGTH(node->fields); i++)
		failed |= node->fields[i] != UNKNOWN &&
			  eeprom_take_failure(device_parts(device)->eeprom, node->fields[i]);
	return failed;
}
