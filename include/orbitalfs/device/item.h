/* The things in permanent memory, and how each is stored on the host and sent to the module. */
#pragma once

#include "orbitalfs/device/state.h"
#include "orbitalfs/protocol/setting.h"

struct device;

enum item {
	/* These hold bytes. */
	ITEM_STARTUP,
	ITEM_GLYPH, /* plus 8 x bank + slot */
	ITEM_CUSTOMER_DATA = ITEM_GLYPH + GLYPH_BANKS * 8,
	ITEM_KEY_CODES,
	/* These hold numbers. */
	ITEM_DEFAULT, /* plus a setting */
	ITEM_SERIAL_NUMBER = ITEM_DEFAULT + SETTING_COUNT,
	ITEM_BAUD,
	ITEM_I2C_ADDRESS,
	ITEM_DEFAULT_LOCK,
	ITEM_LOCK, /* only a name in the state: see lock.h */
	ITEM_COUNT,
};

struct item_key {
	char text[STATE_KEY_SIZE];
};

/* Its key in the state, which keeps each model's values apart. `suffix` names a fact about it. */
struct item_key item_key(const struct device *device, enum item item, const char *suffix);

/* The last value written. Empty, or UNKNOWN, if there is none. */
struct span item_bytes(const struct device *device, enum item item);
int item_number(const struct device *device, enum item item);

/* Else it lives in the state directory alone. */
bool item_is_in_module(const struct device *device, enum item item);

/* Whether the link itself changes with it. */
bool item_is_tuning(const struct device *device, enum item item);

/* For the stored value. Empty if that is not one the module can take. */
struct command item_command(const struct device *device, enum item item);
