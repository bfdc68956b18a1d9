/* The options of menu_add_item and menu_set_item. */
#pragma once

#include "menu_item.h"

/* Applies those that are valid, and sends the item's owner an error for each of the others. */
void menu_options_apply(struct menu_item *item, const char *const *words);

/* Applies one, named with its dash. */
int menu_options_set(struct menu_item *item, const char *name, const char *value,
		     struct problem *problem);
