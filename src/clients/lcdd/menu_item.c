#include "menu_item.h"

#include <string.h>

const char *const checkbox_states[] = {"off", "on", "gray", NULL};

struct menu_item *menu_item_create(struct menu_item *parent, struct client *owner, const char *id,
				   enum item_kind kind, struct problem *problem)
{
	const size_t id_size = strlen(id) + 1;
	struct menu_item *item = client_allocate(owner, sizeof(*item) + id_size, problem);
	struct menu_item **last = &parent->children;

	if (!item)
		return NULL;

	*item = (struct menu_item){
		.owner = owner,
		.kind = kind,
		.parent = parent,
		.id = memcpy(item + 1, id, id_size),
		.value = kind == ITEM_SLIDER ? 25 : 0,
		.max = kind == ITEM_ALPHA ? 10 : 100,
		.stepsize = 1,
		.allow_caps = true,
		.allow_numbers = true,
	};

	while (*last)
		last = &(*last)->sibling;
	*last = item;
	return item;
}

/* Frees an item that no list holds any more. */
static void release(struct menu_item *item)
{
	char *const strings[] = {item->text,    item->prev,          item->next,
				 item->strings, item->mintext,       item->maxtext,
				 item->string,  item->password_char, item->allowed_extra};

	while (item->children) {
		struct menu_item *child = item->children;

		item->children = child->sibling;
		release(child);
	}
	for (size_t i = 0; i < ARRAY_LENGTH(strings); i++)
		client_free(item->owner, strings[i]);
	client_free(item->owner, item);
}

void menu_item_destroy(struct menu_item *item)
{
	struct menu_item **link = &item->parent->children;

	while (*link != item)
		link = &(*link)->sibling;
	*link = item->sibling;
	release(item);
}

struct menu_item *menu_item_find(struct menu_item *top, const char *id)
{
	struct menu_item *found = NULL;

	if (!top || strcmp(top->id, id) == 0)
		return top;

	for (struct menu_item *child = top->children; child && !found; child = child->sibling)
		found = menu_item_find(child, id);
	return found;
}

int menu_item_count(const struct menu_item *top)
{
	int count = 0;

	for (const struct menu_item *child = top->children; child; child = child->sibling)
		count += 1 + menu_item_count(child);
	return count;
}

bool menu_item_contains(const struct menu_item *top, const struct menu_item *item)
{
	while (item && item != top)
		item = item->parent;
	return item;
}

bool menu_item_opens(const struct menu_item *item)
{
	return item->kind != ITEM_ACTION && item->kind != ITEM_CHECKBOX && item->kind != ITEM_RING;
}

struct menu_item *menu_item_top(struct menu_item *item)
{
	while (item->parent && item->parent->owner)
		item = item->parent;
	return item;
}

int menu_item_ring_size(const struct menu_item *ring)
{
	int size = 1;

	for (const char *byte = ring->strings; byte && *byte; byte++)
		size += *byte == '\t';
	return size;
}

struct span menu_item_ring_string(const struct menu_item *ring)
{
	const char *string = ring->strings ? ring->strings : "";

	for (int i = ring->value % menu_item_ring_size(ring); i > 0; i--)
		string += strcspn(string, "\t") + 1;
	return (struct span){string, strcspn(string, "\t")};
}

struct span menu_item_span(const char *field)
{
	return span_of(field ? field : "");
}
