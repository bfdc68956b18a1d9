/*
 * An IP address that is edited a digit at a time, with its leading zeros. Up and down turn the
 * digit, and enter moves on, or accepts at the last one. Left and right move, digit keys type, and
 * a key named "." ends a group early.
 *
 * With `has_end_sign`, enter moves on from the last digit to a sign that accepts. Up and down turn
 * it into one that goes back to the first digit, so three keys can correct a mistake.
 */
#pragma once

#include <arpa/inet.h>

#include "menu/menu.h"

enum { ADDRESS_MAX_DIGITS = 32 };

enum address_sign {
	ADDRESS_NO_SIGN,
	ADDRESS_END_SIGN,
	ADDRESS_BACK_SIGN,
};

/* Set the fields above the gap, zero the rest, and call address_set_text(). */
struct address {
	struct span title;
	bool ipv6;
	bool enter_accepts; /* at any digit, for a keypad that can move with right */
	bool has_end_sign;

	uint8_t digits[ADDRESS_MAX_DIGITS];
	int position;
	enum address_sign sign; /* that the cursor is on, after the last digit */
	int typed;    /* digits typed in a row, in the cursor's group or the one just completed */
	bool refused; /* enter found a group over 255 */
};

/* False, with nothing changed, if the text is no address of this family. */
bool address_set_text(struct address *address, const char *text);

/* The usual form, without leading zeros. It is for an address that was accepted. */
void address_format(const struct address *address, char text[INET6_ADDRSTRLEN]);

enum menu_result address_press(struct address *address, enum key key);
void address_draw(const struct address *address, struct canvas *canvas, struct menu_time time);
