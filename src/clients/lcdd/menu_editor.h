/* Edits the value of a slider, a numeric, an alpha or an ip, and tells the item's owner. */
#pragma once

#include "menu/address.h"
#include "menu/entry.h"
#include "menu/slider.h"
#include "menu_item.h"

enum { ALPHABET_SIZE = 512 };

struct menu_editor {
	struct menu_item *item;
	char alphabet[ALPHABET_SIZE];
	union {
		struct slider slider;
		struct entry entry;
		struct address address;
	};
};

/* The editor borrows the item's strings, so open it again whenever the client changes them. */
void menu_editor_open(struct menu_editor *editor, struct menu_item *item);

enum menu_result menu_editor_press(struct menu_editor *editor, enum key key,
				   const struct key_layout *layout);
void menu_editor_draw(const struct menu_editor *editor, struct canvas *canvas,
		      struct menu_time time);
