#include <stdio.h>
#include <string.h>

#include "orbitalfs/device/device.h"
#include "orbitalfs/device/keymap.h"

void keypad_load(struct device *device)
{
	const struct span stored = item_bytes(device, ITEM_KEY_CODES);
	uint8_t *codes = device->keypad.codes;

	for (int i = 0; i < KEY_COUNT; i++) {
		codes[i] = (uint8_t)('A' + i);
		codes[KEY_COUNT + i] = (uint8_t)('a' + i);
	}
	if (stored.length == KEY_CODE_BYTES && device_has(device, FEATURE_KEY_CODES))
		memcpy(codes, stored.bytes, KEY_CODE_BYTES);
}

bool keypad_is_down_code(const struct device *device, int code)
{
	return memchr(device->keypad.codes, code, KEY_COUNT);
}

/* Nothing documents the codes of the largest keypads, so there any character will do. */
static bool is_press(const struct device *device, uint8_t code)
{
	return keypad_is_down_code(device, code) || keymap_name(device, code).length ||
	       (device->profile.model->keys > KEY_COUNT && code > ' ' && code <= MAX_KEY_CODE);
}

bool keypad_is_code(const struct device *device, uint8_t byte)
{
	const uint8_t code = byte & ~MORE_KEYS;

	return device_has(device, FEATURE_KEYPAD) &&
	       (is_press(device, code) || memchr(device->keypad.codes, code, KEY_CODE_BYTES));
}

static void report(struct device *device, uint8_t code, bool pressed)
{
	struct span name = keymap_name(device, code);
	char plain[8];

	if (!name.length || name.length > KEY_NAME_LIMIT) {
		snprintf(plain, sizeof(plain), code > ' ' ? "%c" : "0x%02x", code);
		name = span_of(plain);
	}
	device->listener.key(device->listener.data, name, pressed);
}

/* A poll's answer can come late, so its flag for more keys may be on any byte. */
bool keypad_receive(struct device *device, uint8_t byte)
{
	const uint8_t code = byte & ~MORE_KEYS;
	struct keypad *keypad = &device->keypad;
	const uint8_t *up = memchr(keypad->codes + KEY_COUNT, code, KEY_COUNT);

	if (code == NO_KEY)
		return false;
	if (!keypad_is_code(device, code)) {
		keypad->strays++;
		return false;
	}

	if (is_press(device, code)) {
		settings_wake(device);
		report(device, code, true);
	} else if (up && settings_get(device, SETTING_REPEAT) == REPEAT_UPDOWN) {
		report(device, *(up - KEY_COUNT), false);
	}
	return true;
}

void keypad_clear(struct device *device)
{
	device->keypad.must_clear = device->link.online && !lock_blocks(device, 0);
	scheduler_run(device);
}

bool keypad_send(struct device *device)
{
	if (!device->keypad.must_clear)
		return false;

	device->keypad.must_clear = false;
	line_put_order(device, ORDER_CLEAR_KEYS);
	return true;
}
