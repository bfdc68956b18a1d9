/* The tree of menu items. The main menu is its root, and holds one menu for each client. */
#pragma once

#include "client.h"

enum { MAX_CLIENT_ITEMS = 1024 };

enum item_kind {
	ITEM_ACTION,
	ITEM_CHECKBOX,
	ITEM_RING,
	ITEM_MENU,
	ITEM_SLIDER,
	ITEM_NUMERIC,
	ITEM_ALPHA,
	ITEM_IP,
};

/* The fields are named after their options. A flag is an int, and a string never set is NULL. */
struct menu_item {
	struct client *owner; /* NULL for the main menu */
	enum item_kind kind;
	struct menu_item *parent;
	struct menu_item *children;
	struct menu_item *sibling;

	char *id;
	char *text;
	char *prev; /* these two are an id, _close_, _quit_ or _none_ */
	char *next;
	int is_hidden;

	int value; /* of a checkbox, a ring, a slider or a numeric */
	int min;   /* the least value or length */
	int max;
	int stepsize;
	int allow_gray;
	char *strings;
	char *mintext;
	char *maxtext;

	char *string; /* the value of an alpha or an ip */
	char *password_char;
	char *allowed_extra;
	int allow_caps;
	int allow_noncaps;
	int allow_numbers;
	int v6;
};

extern const char *const checkbox_states[];

/* Appends a new item to `parent`. If NULL, `problem` says why. */
struct menu_item *menu_item_create(struct menu_item *parent, struct client *owner, const char *id,
				   enum item_kind kind, struct problem *problem);

/* Takes it from its parent, and frees it with all that it holds. */
void menu_item_destroy(struct menu_item *item);

/* Looks at `top`, which may be NULL, and at all that is below it. */
struct menu_item *menu_item_find(struct menu_item *top, const char *id);
bool menu_item_contains(const struct menu_item *top, const struct menu_item *item);

/* How many items are below it, at any depth. */
int menu_item_count(const struct menu_item *top);

/* Actions, checkboxes and rings act in a list. The others open, and fill the display. */
bool menu_item_opens(const struct menu_item *item);

/* The menu under the main one that holds all the items of this item's owner. */
struct menu_item *menu_item_top(struct menu_item *item);

/* A ring's strings, which are kept with tabs between them. */
int menu_item_ring_size(const struct menu_item *ring);
struct span menu_item_ring_string(const struct menu_item *ring);

/* A string field, as a span that is empty for NULL. */
struct span menu_item_span(const char *field);
