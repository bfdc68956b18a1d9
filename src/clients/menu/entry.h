/*
 * Text that is entered a character at a time.
 *
 * Up and down turn the character under the cursor through a ring: the alphabet, then a rub-out
 * sign, then an end sign, which is also what stands after the text. Enter acts on what shows. It
 * keeps a character and moves on, rubs out the character before, or ends the text there and accepts
 * it. So those three keys can make any text. Left and right move, and digit keys type.
 */
#pragma once

#include "menu/menu.h"

enum { ENTRY_LIMIT = 1000 };

/* Set the fields above the gap, zero the rest, and call entry_set_text(). */
struct entry {
	struct span title;
	struct span alphabet; /* UTF-8 */
	int min_length;
	int max_length;     /* up to ENTRY_LIMIT */
	uint32_t mask;      /* shown for all characters but the one being turned; 0 for none */
	bool enter_accepts; /* on a character too, for a keypad that can move with right */

	const char *complaint; /* shown for the title until the next key; the caller may set it */
	int position;          /* of the cursor; the caller may set it, up to `length` */
	int length;
	uint32_t characters[ENTRY_LIMIT];
	uint32_t turned; /* what the ring shows at the cursor; 0 if it has not been turned */
};

/* Puts the cursor at the end. False if the text was too long or not UTF-8, and was cut there. */
bool entry_set_text(struct entry *entry, struct span text);
void entry_format(const struct entry *entry, struct buffer *out);

enum menu_result entry_press(struct entry *entry, enum key key);
void entry_draw(const struct entry *entry, struct canvas *canvas, struct menu_time time);
