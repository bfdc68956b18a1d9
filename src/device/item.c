#include <stdio.h>

#include "orbitalfs/device/device.h"

static bool is_glyph(enum item item)
{
	return item >= ITEM_GLYPH && item < ITEM_CUSTOMER_DATA;
}

static bool is_default(enum item item)
{
	return item >= ITEM_DEFAULT && item < ITEM_DEFAULT + SETTING_COUNT;
}

/* Released state files hold these names. */
struct item_key item_key(const struct device *device, enum item item, const char *suffix)
{
	static const char *const names[ITEM_COUNT] = {
		[ITEM_STARTUP] = "startup",
		[ITEM_CUSTOMER_DATA] = "config/customer_data",
		[ITEM_KEY_CODES] = "config/key_codes",
		[ITEM_DEFAULT + SETTING_PWM_FREQUENCY] = "defaults/pwm_frequency",
		[ITEM_DEFAULT + SETTING_BLOCK_CURSOR] = "defaults/block_cursor",
		[ITEM_DEFAULT + SETTING_UNDERLINE_CURSOR] = "defaults/underline_cursor",
		[ITEM_DEFAULT + SETTING_BRIGHTNESS] = "defaults/brightness",
		[ITEM_DEFAULT + SETTING_CONTRAST] = "defaults/contrast",
		[ITEM_DEFAULT + SETTING_POWER] = "defaults/power",
		[ITEM_DEFAULT + SETTING_DEBOUNCE] = "defaults/keypad/debounce",
		[ITEM_DEFAULT + SETTING_REPEAT] = "defaults/keypad/repeat",
		[ITEM_SERIAL_NUMBER] = "config/serial_number",
		[ITEM_BAUD] = "config/baud",
		[ITEM_I2C_ADDRESS] = "config/i2c_address",
		[ITEM_DEFAULT_LOCK] = "defaults/lock",
		[ITEM_LOCK] = "config/lock",
	};
	const char *model = device->profile.model->name;
	const int glyph = (int)item - ITEM_GLYPH;
	const int pin = (int)item - ITEM_DEFAULT - SETTING_OUTPUT + 1;
	struct item_key key;

	if (is_glyph(item))
		snprintf(key.text, sizeof(key.text), "%s/chars/bank%d/%d%s", model,
			 glyph / GLYPH_SLOTS, glyph % GLYPH_SLOTS, suffix);
	else if (pin >= 1 && pin <= MAX_GPOS)
		snprintf(key.text, sizeof(key.text), "%s/defaults/gpo/%d%s", model, pin, suffix);
	else
		snprintf(key.text, sizeof(key.text), "%s/%s%s", model,
			 names[item] ? names[item] : "none", suffix);
	return key;
}

static size_t byte_count(const struct device *device, enum item item)
{
	if (item == ITEM_STARTUP)
		return (size_t)device->profile.columns * (size_t)device->profile.rows;
	if (item == ITEM_CUSTOMER_DATA)
		return CUSTOMER_DATA_BYTES;
	return item == ITEM_KEY_CODES ? KEY_CODE_BYTES : GLYPH_BYTES;
}

static int number_limit(const struct device *device, enum item item)
{
	switch ((int)item) {
	case ITEM_DEFAULT + SETTING_BRIGHTNESS:
		return device->profile.max_brightness;
	case ITEM_DEFAULT + SETTING_PWM_FREQUENCY:
		return PWM_FREQUENCIES - 1;
	case ITEM_DEFAULT + SETTING_REPEAT:
		return REPEAT_UPDOWN;
	case ITEM_SERIAL_NUMBER:
		return UINT16_MAX;
	case ITEM_BAUD:
		return MAX_BAUD;
	default:
		return UINT8_MAX;
	}
}

/* A stored value may no longer fit, as after a change of size=. */
struct span item_bytes(const struct device *device, enum item item)
{
	const struct span value = state_get(device->state, item_key(device, item, "").text);

	return value.length == byte_count(device, item) ? value : span_of("");
}

int item_number(const struct device *device, enum item item)
{
	const int number = state_get_number(device->state, item_key(device, item, "").text);

	return number <= number_limit(device, item) ? number : UNKNOWN;
}

bool item_is_in_module(const struct device *device, enum item item)
{
	static const unsigned needs[ITEM_COUNT] = {
		[ITEM_CUSTOMER_DATA] = FEATURE_NEW_COMMANDS,
		[ITEM_KEY_CODES] = FEATURE_KEY_CODES,
		[ITEM_SERIAL_NUMBER] = FEATURE_SERIAL_NUMBER,
		[ITEM_BAUD] = FEATURE_BAUD,
		[ITEM_I2C_ADDRESS] = FEATURE_I2C_ADDRESS,
		[ITEM_DEFAULT_LOCK] = FEATURE_NEW_COMMANDS,
		[ITEM_LOCK] = FEATURE_NEW_COMMANDS,
	};

	if (is_glyph(item))
		return (int)(item - ITEM_GLYPH) / GLYPH_SLOTS <
		       command_glyph_banks(&device->profile);
	if (is_default(item))
		return setting_can_be_saved(&device->profile, item - ITEM_DEFAULT);
	return device_has(device, needs[item]);
}

bool item_is_tuning(const struct device *device, enum item item)
{
	return item == (device_is_on_i2c(device) ? ITEM_I2C_ADDRESS : ITEM_BAUD);
}

static struct command bytes_command(const struct device *device, enum item item, struct span value)
{
	const uint8_t *bytes = (const uint8_t *)value.bytes;
	const int glyph = (int)item - ITEM_GLYPH;

	if (item == ITEM_STARTUP)
		return command_store_startup(bytes, value.length);
	if (item == ITEM_CUSTOMER_DATA)
		return command_store_customer_data(bytes);
	if (item == ITEM_KEY_CODES)
		return command_store_key_codes(bytes);
	return command_store_glyph(&device->profile, glyph / GLYPH_SLOTS, glyph % GLYPH_SLOTS,
				   bytes);
}

static struct command number_command(const struct device *device, enum item item, int number)
{
	if (item == ITEM_SERIAL_NUMBER)
		return command_store_serial_number((uint16_t)number);
	if (item == ITEM_BAUD)
		return command_store_baud(&device->profile, (unsigned)number);
	if (item == ITEM_I2C_ADDRESS)
		return command_store_i2c_address((uint8_t)number);
	if (item == ITEM_DEFAULT_LOCK)
		return command_lock((uint8_t)number, true);
	return setting_save_command(&device->profile, item - ITEM_DEFAULT, number);
}

struct command item_command(const struct device *device, enum item item)
{
	const struct command none = {0};

	if (!item_is_in_module(device, item))
		return none;

	if (item < ITEM_DEFAULT) {
		const struct span value = item_bytes(device, item);

		return value.length ? bytes_command(device, item, value) : none;
	}

	const int number = item_number(device, item);
	return number == UNKNOWN ? none : number_command(device, item, number);
}
