/* A list that scrolls, with a marker at the chosen row. Up and down wrap around. */
#pragma once

#include "menu/menu.h"

struct list_row {
	struct span label; /* a marquee while it is chosen, if it is too long */
	struct span value; /* at the right edge; may be empty */
};

/* `count` and `chosen` may be changed at any time. */
struct list {
	struct span title; /* if it is empty, items take the top row too */
	int count;
	struct list_row (*row)(void *data, int index); /* valid until the next call */
	void *data;
	int chosen;
	int top; /* the first item that shows */
};

/* Left and right are left to the caller. */
enum menu_result list_press(struct list *list, enum key key);
void list_draw(struct list *list, struct canvas *canvas, struct menu_time time);
