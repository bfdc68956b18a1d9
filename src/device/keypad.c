/* Turns key codes into named presses, and tells the link which codes are keys at all. */
#include <stdio.h>

#include "keymap.h"
#include "parts.h"

struct keypad {
	struct context *context;
	const struct fields *fields;
	const struct eeprom *eeprom;
	struct settings *settings;
	const struct data_lock *lock;

	uint8_t codes[KEY_CODE_BYTES]; /* for each key going down, then for each going up */
	bool must_clear;
};

struct span keypad_map(const struct keypad *keypad)
{
	return state_get(keypad->context->state, KEY_KEYMAP);
}

/* Nothing documents the codes of the largest keypads, so there any character will do. */
static bool is_press(const struct keypad *keypad, uint8_t code)
{
	return memchr(keypad->codes, code, KEY_COUNT) ||
	       keymap_name(keypad_map(keypad), code).length ||
	       (keypad->context->profile->model->keys > KEY_COUNT && code > ' ' &&
		code <= MAX_KEY_CODE);
}

static void tell_link(const struct keypad *keypad)
{
	const bool has_keys = profile_has(keypad->context->profile, FEATURE_KEYPAD);
	bool is_code[KEY_CODE_COUNT] = {false};

	for (int code = 1; code < KEY_CODE_COUNT && has_keys; code++)
		is_code[code] =
			is_press(keypad, code) || memchr(keypad->codes, code, KEY_CODE_BYTES);
	link_set_key_codes(keypad->context->link, is_code);
}

void keypad_load_codes(struct keypad *keypad)
{
	const struct span stored = field_bytes(keypad->fields, FIELD_KEY_CODES);

	for (int i = 0; i < KEY_COUNT; i++) {
		keypad->codes[i] = (uint8_t)('A' + i);
		keypad->codes[KEY_COUNT + i] = (uint8_t)('a' + i);
	}
	if (stored.length && field_is_in_module(keypad->fields, FIELD_KEY_CODES))
		memcpy(keypad->codes, stored.bytes, KEY_CODE_BYTES);
	tell_link(keypad);
}

int keypad_parse_map(const struct keypad *keypad, struct span text, struct buffer *map,
		     struct problem *problem)
{
	return keymap_parse(text, keypad->codes, map, problem);
}

void keypad_set_map(struct keypad *keypad, struct span map)
{
	state_set(keypad->context->state, KEY_KEYMAP, map);
	context_save_soon(keypad->context);
	tell_link(keypad);
}

static void report(const struct keypad *keypad, uint8_t code, bool pressed)
{
	const struct device_listener *listener = &keypad->context->listener;
	struct span name = keymap_name(keypad_map(keypad), code);
	char plain[8];

	if (!name.length || name.length > KEY_NAME_LIMIT) {
		snprintf(plain, sizeof(plain), code > ' ' ? "%c" : "0x%02x", code);
		name = span_of(plain);
	}
	listener->key(listener->data, name, pressed);
}

void keypad_take_key(struct keypad *keypad, uint8_t code)
{
	const uint8_t *up = memchr(keypad->codes + KEY_COUNT, code, KEY_COUNT);

	if (is_press(keypad, code)) {
		settings_wake(keypad->settings);
		report(keypad, code, true);
	} else if (up && settings_get(keypad->settings, SETTING_REPEAT) == REPEAT_UPDOWN) {
		report(keypad, *(up - KEY_COUNT), false);
	}
}

void keypad_clear(struct keypad *keypad)
{
	keypad->must_clear = keypad->context->status->online && !lock_blocks(keypad->lock, 0) &&
			     profile_has(keypad->context->profile, FEATURE_COMMANDS);
	link_wake(keypad->context->link);
}

/* Until new codes have been written, the module still sends the old ones. */
static int load(void *self)
{
	struct keypad *keypad = self;

	if (!eeprom_is_pending(keypad->eeprom, FIELD_KEY_CODES))
		keypad_load_codes(keypad);
	return 0;
}

static void forget(void *self, enum link_event why)
{
	if (why == LINK_EEPROM_WRITTEN)
		load(self);
}

static bool send(void *self, struct wire *wire)
{
	struct keypad *keypad = self;

	if (!keypad->must_clear)
		return false;

	keypad->must_clear = false;
	wire_put_command(wire, COMMAND(OP_CLEAR_KEYS));
	return true;
}

static bool has_marked(const void *self)
{
	const struct keypad *keypad = self;

	return keypad->must_clear;
}

static const struct part_ops ops = {
	.load = load,
	.forget = forget,
	.send = send,
	.has_marked = has_marked,
};

struct keypad *keypad_create(struct context *context, const struct fields *fields,
			     const struct eeprom *eeprom, struct settings *settings,
			     const struct data_lock *lock)
{
	return NEW_PART(&ops, struct keypad, context, fields, eeprom, settings, lock);
}
