/* A question above the answers no and yes. */
#pragma once

#include "menu/menu.h"

struct confirm {
	struct span title; /* may be empty */
	struct span question;
	bool yes;
};

/* Up and down change the answer; left is no and right is yes. */
enum menu_result confirm_press(struct confirm *confirm, enum key key);
void confirm_draw(const struct confirm *confirm, struct canvas *canvas, struct menu_time time);
