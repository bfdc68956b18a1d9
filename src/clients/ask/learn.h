/*
 * Naming the keys by having them pressed. Up, down and enter come first and must differ. Each of
 * the others is skipped by pressing a key that was already given.
 */
#pragma once

#include "menu/menu.h"
#include "orbitalfs/base/problem.h"

enum { LEARN_STEPS = 6 };

/* Ready for use when zeroed. */
struct learning {
	int step;
	bool repeated; /* the last key was refused, because it was already given */

	/* For each step, the key as the daemon reported it; empty if it was skipped. */
	char reported[LEARN_STEPS][40];
};

enum menu_result learn_press(struct learning *learning, struct span reported);
void learn_draw(const struct learning *learning, struct canvas *canvas);

/* Appends the old map with the new names, which are taken away from any keys that had them. */
int learn_format_map(const struct learning *learning, struct span old_map, struct buffer *out,
		     struct problem *problem);
