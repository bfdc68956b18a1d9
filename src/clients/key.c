#include "key.h"

#include <string.h>

#include "orbitalfs/base/util.h"

static const char *const names[] = {
	"",  "up", "down", "left", "right", "enter", "escape", ".", "0",
	"1", "2",  "3",    "4",    "5",     "6",     "7",      "8", "9",
};

/* The codes of the seven keys on the front of the -7T models. Escape is the top left one. */
static const char built_in_codes[] = {
	[KEY_UP] = 'B',    [KEY_DOWN] = 'H',  [KEY_LEFT] = 'D',
	[KEY_RIGHT] = 'C', [KEY_ENTER] = 'E', [KEY_ESCAPE] = 'A',
};

enum key key_from_name(struct span name)
{
	for (enum key key = KEY_UP; key <= KEY_9; key++)
		if (span_is(name, names[key]))
			return key;
	return KEY_OTHER;
}

const char *key_name(enum key key)
{
	return names[key];
}

int key_digit(enum key key)
{
	return key >= KEY_0 ? (int)(key - KEY_0) : -1;
}

struct key_layout key_layout_parse(struct span model, struct span map)
{
	struct key_layout layout = {0};
	struct span line;

	while (span_take_line(&map, &line)) {
		span_take_word(&line, " ");
		layout.named |= 1U << key_from_name(span_trim(line));
	}
	layout.use_built_in = !key_layout_is_usable(&layout) && model.length &&
			      memmem(model.bytes, model.length, "-7T", strlen("-7T"));
	return layout;
}

bool key_layout_has(const struct key_layout *layout, enum key key)
{
	return layout->named & 1U << key || (layout->use_built_in && key <= KEY_ESCAPE);
}

bool key_layout_is_usable(const struct key_layout *layout)
{
	return key_layout_has(layout, KEY_UP) && key_layout_has(layout, KEY_DOWN) &&
	       key_layout_has(layout, KEY_ENTER);
}

enum key key_layout_translate(const struct key_layout *layout, struct span name)
{
	if (layout->use_built_in && name.length == 1)
		for (enum key key = KEY_UP; key <= KEY_ESCAPE; key++)
			if (name.bytes[0] == built_in_codes[key])
				return key;
	return key_from_name(name);
}
