/* What a key means to a menu. Keys are known by their names in keypad/map. */
#pragma once

#include "orbitalfs/base/span.h"

enum key {
	KEY_OTHER,
	KEY_UP,
	KEY_DOWN,
	KEY_LEFT,
	KEY_RIGHT,
	KEY_ENTER,
	KEY_ESCAPE,
	KEY_POINT, /* named "." */
	KEY_0,
	KEY_9 = KEY_0 + 9,
};

/* The name may have any letter case. */
enum key key_from_name(struct span name);

/* In lower case; "" for KEY_OTHER. */
const char *key_name(enum key key);

/* 0 to 9, or -1 if the key is no digit. */
int key_digit(enum key key);

/* The meanings of one display's keys. */
struct key_layout {
	unsigned named;    /* a bit for each enum key that the map names */
	bool use_built_in; /* the model's own arrow keys stand in for missing names */
};

/* Takes the contents of info/model and keypad/map. */
struct key_layout key_layout_parse(struct span model, struct span map);

bool key_layout_has(const struct key_layout *layout, enum key key);

/* Whether it has up, down and enter, which are enough for every menu. */
bool key_layout_is_usable(const struct key_layout *layout);

/* The meaning of a line from a page's `keys`. */
enum key key_layout_translate(const struct key_layout *layout, struct span name);
