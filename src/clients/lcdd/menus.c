#include "menus.h"

#include <stdlib.h>
#include <string.h>

#include "menu/list.h"
#include "menu_editor.h"

struct menus {
	struct menu_item root;
	struct menu_item *main; /* what the menu key opens */
	struct menu_item *open; /* NULL while the menus are closed */
	usec_t last_key;
	struct list list;          /* while a menu is open */
	struct menu_editor editor; /* while another item is */
};

struct menus *menus_create(void)
{
	static char no_id[] = "";
	struct menus *menus = calloc(1, sizeof(*menus));

	if (menus) {
		menus->root = (struct menu_item){.kind = ITEM_MENU, .id = no_id};
		menus->main = &menus->root;
	}
	return menus;
}

void menus_destroy(struct menus *menus)
{
	free(menus);
}

struct menu_item *menus_root(struct menus *menus)
{
	return &menus->root;
}

struct menu_item *menus_of_client(const struct menus *menus, const struct client *client)
{
	struct menu_item *menu = menus->root.children;

	while (menu && menu->owner != client)
		menu = menu->sibling;
	return menu;
}

/* NULL if the list has no item in that row. */
static struct menu_item *item_in_row(const struct menu_item *menu, int row)
{
	struct menu_item *item = menu->children;

	while (item && (item->is_hidden || row-- > 0))
		item = item->sibling;
	return item;
}

/* For an item that the menu does not hold, it is the number of rows. */
static int row_of(const struct menu_item *menu, const struct menu_item *wanted)
{
	int row = 0;

	for (const struct menu_item *item = menu->children; item && item != wanted;
	     item = item->sibling)
		row += !item->is_hidden;
	return row;
}

/* The main menu has no owner, and a client's own menu, just below it, has the client's name. */
static struct span label_of(const struct menu_item *item)
{
	if (!item->owner)
		return span_of("Menu");
	return menu_item_span(item->parent->owner ? item->text : item->owner->name);
}

static struct list_row describe_row(void *menu, int row)
{
	static const char *const boxes[] = {"□", "■", "▒"};
	const struct menu_item *item = item_in_row(menu, row);

	if (!item)
		return (struct list_row){span_of("Back"), span_of("")};
	if (item->kind == ITEM_CHECKBOX)
		return (struct list_row){label_of(item), span_of(boxes[item->value])};
	if (item->kind == ITEM_RING)
		return (struct list_row){label_of(item), menu_item_ring_string(item)};
	return (struct list_row){label_of(item), span_of(item->kind == ITEM_MENU ? ">" : "")};
}

/* Clients change their menus at any time. Without an escape key, a last row leads back. */
static struct list *current_list(struct menus *menus, const struct key_layout *layout)
{
	menus->list.title = label_of(menus->open);
	menus->list.count = row_of(menus->open, NULL) + !key_layout_has(layout, KEY_ESCAPE);
	return &menus->list;
}

static void send_event(const struct menu_item *item, const char *event)
{
	if (item && item->owner)
		client_send(item->owner, "menuevent %s %s", event, item->id);
}

/* A list starts at the row of the target, or else at that of the item which is being left. */
static void go_to(struct menus *menus, struct menu_item *target)
{
	struct menu_item *item = target && !menu_item_opens(target) ? target->parent : target;
	const struct menu_item *chosen = item == target ? menus->open : target;

	if (item != menus->open) {
		send_event(menus->open, "leave");
		send_event(item, "enter");
	}
	menus->open = item;

	if (item && item->kind != ITEM_MENU)
		menu_editor_open(&menus->editor, item);
	else if (item)
		menus->list = (struct list){
			.row = describe_row,
			.data = item,
			.chosen = chosen && chosen->parent == item ? row_of(item, chosen) : 0,
		};
}

void menus_go_to(struct menus *menus, struct menu_item *item, usec_t now)
{
	menus->last_key = now;
	go_to(menus, item);
}

void menus_delete(struct menus *menus, struct menu_item *item)
{
	struct menu_item *parent = item->parent;
	const bool is_only_child = parent->children == item && !item->sibling;
	const bool is_in_clients_menu = parent->parent == &menus->root;

	if (is_only_child && is_in_clients_menu) {
		menus_delete(menus, parent);
		return;
	}

	if (menu_item_contains(item, menus->main))
		menus->main = &menus->root;
	if (is_only_child && parent == &menus->root)
		go_to(menus, NULL);
	else if (menu_item_contains(item, menus->open))
		go_to(menus, parent);
	menu_item_destroy(item);
}

void menus_reload(struct menus *menus, const struct menu_item *item)
{
	if (item == menus->open && item->kind != ITEM_MENU)
		menu_editor_open(&menus->editor, menus->open);
}

void menus_set_main(struct menus *menus, struct menu_item *item)
{
	menus->main = item ? item : &menus->root;
}

bool menus_exist(const struct menus *menus)
{
	return menus->root.children;
}

bool menus_are_open(const struct menus *menus)
{
	return menus->open;
}

/* Follows a -next or -prev. One that is not set, or whose item has gone, leads up a level. */
static void follow(struct menus *menus, const char *link)
{
	struct menu_item *open = menus->open;
	struct menu_item *named = link ? menu_item_find(menu_item_top(open), link) : NULL;

	if (link && strcmp(link, "_none_") == 0)
		return;

	if (link && strcmp(link, "_quit_") == 0)
		go_to(menus, NULL);
	else if (named)
		go_to(menus, named);
	else
		go_to(menus, open == menus->main ? NULL : open->parent);
}

static int wrap(int value, int direction, int count)
{
	return (value % count + count + direction) % count;
}

/* Steps a checkbox or a ring, and does nothing to other kinds. */
static void step(struct menu_item *item, int direction)
{
	if (item->kind == ITEM_CHECKBOX) {
		item->value = wrap(item->value, direction, item->allow_gray ? 3 : 2);
		client_send(item->owner, "menuevent update %s %s", item->id,
			    checkbox_states[item->value]);
	} else if (item->kind == ITEM_RING) {
		item->value = wrap(item->value, direction, menu_item_ring_size(item));
		client_send(item->owner, "menuevent update %s %d", item->id, item->value);
	}
}

static void select_item(struct menus *menus, struct menu_item *item)
{
	if (menu_item_opens(item)) {
		go_to(menus, item);
		return;
	}

	if (item->kind == ITEM_ACTION)
		send_event(item, "select");
	step(item, 1);
	if (item->next)
		follow(menus, item->next);
}

static void press_in_list(struct menus *menus, enum key key, const struct key_layout *layout)
{
	const enum menu_result result = list_press(current_list(menus, layout), key);
	struct menu_item *item = item_in_row(menus->open, menus->list.chosen);
	const bool has_own_way_back = item && !menu_item_opens(item) && item->prev;

	if (result == MENU_CANCELLED || (result == MENU_ACCEPTED && !item))
		follow(menus, has_own_way_back ? item->prev : menus->open->prev);
	else if (item && (result == MENU_ACCEPTED || (key == KEY_RIGHT && item->kind == ITEM_MENU)))
		select_item(menus, item);
	else if (item && (key == KEY_LEFT || key == KEY_RIGHT))
		step(item, key == KEY_LEFT ? -1 : 1);
}

static void press_in_editor(struct menus *menus, enum key key, const struct key_layout *layout)
{
	const enum menu_result result = menu_editor_press(&menus->editor, key, layout);

	if (result == MENU_ACCEPTED)
		follow(menus, menus->open->next);
	else if (result == MENU_CANCELLED)
		follow(menus, menus->open->prev);
}

bool menus_press(struct menus *menus, enum key key, const struct key_layout *layout, usec_t now)
{
	const enum key menu_key = key_layout_has(layout, KEY_ESCAPE) ? KEY_ESCAPE : KEY_ENTER;

	if (menus->open ? key == KEY_OTHER : key != menu_key || !menus_exist(menus))
		return false;

	menus->last_key = now;
	if (!menus->open)
		go_to(menus, menus->main);
	else if (menus->open->kind == ITEM_MENU)
		press_in_list(menus, key, layout);
	else
		press_in_editor(menus, key, layout);
	return true;
}

void menus_draw(struct menus *menus, const struct key_layout *layout, struct canvas *canvas,
		usec_t now)
{
	const struct menu_time time = {menus->last_key, now};

	canvas->holds_page = true;
	if (menus->open->kind == ITEM_MENU)
		list_draw(current_list(menus, layout), canvas, time);
	else
		menu_editor_draw(&menus->editor, canvas, time);
}
