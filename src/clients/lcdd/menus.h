/*
 * Finding one's way through the clients' menus.
 *
 * The menus are closed, or one item is open: a menu, which shows as a list, or an item with an
 * editor. The menu key opens the main menu. Each move sends `leave` for the item that was open and
 * `enter` for the one that is, so neither is ever sent for an action, a checkbox or a ring.
 */
#pragma once

#include "canvas.h"
#include "key.h"
#include "menu_item.h"

struct menus *menus_create(void);
void menus_destroy(struct menus *menus);

/* The main menu, to which each client's own is added. */
struct menu_item *menus_root(struct menus *menus);

/* NULL if the client has no items. */
struct menu_item *menus_of_client(const struct menus *menus, const struct client *client);

/* Destroys the item, after leaving it if it is open. A client's menu goes with its last item. */
void menus_delete(struct menus *menus, struct menu_item *item);

/* To be called when a client has changed the item's options. */
void menus_reload(struct menus *menus, const struct menu_item *item);

/* Opens the item, or the list that holds it if it cannot be opened. NULL closes the menus. */
void menus_go_to(struct menus *menus, struct menu_item *item, usec_t now);

/* Sets what the menu key opens; NULL is the main menu. */
void menus_set_main(struct menus *menus, struct menu_item *item);

bool menus_exist(const struct menus *menus);
bool menus_are_open(const struct menus *menus);

/* Returns whether the key was used. The menu key is escape, or enter on a keypad that has none. */
bool menus_press(struct menus *menus, enum key key, const struct key_layout *layout, usec_t now);

/* The menus must be open. */
void menus_draw(struct menus *menus, const struct key_layout *layout, struct canvas *canvas,
		usec_t now);
