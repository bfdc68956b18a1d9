#include "orbitalfs/protocol/command_table.h"

#include <string.h>

#include "orbitalfs/base/util.h"

#define LINK_MODE "" /* the daemon depends on it, and no file does its job */

static const struct command_row rows[] = {
	{OP_CLEAR, "clear", 0, ""},
	{OP_HOME, "move home", 0, ""},
	{OP_MOVE, "move to column, row", 0, "cr"},
	{OP_LEFT, "move left", 0, ""},
	{OP_RIGHT, "move right", 0, ""},
	{OP_WRAP_ON, "wrap on", 0, ""},
	{OP_WRAP_OFF, "wrap off", 0, ""},
	{OP_SCROLL_ON, "scroll on", 0, ""},
	{OP_SCROLL_OFF, "scroll off", 0, ""},
	{OP_BLOCK_ON, "block cursor on", 0, ""},
	{OP_BLOCK_OFF, "block cursor off", 0, ""},
	{OP_UNDERLINE_ON, "underline cursor on", FEATURE_UNDERLINE, ""},
	{OP_UNDERLINE_OFF, "underline cursor off", FEATURE_UNDERLINE, ""},
	{OP_DEFINE_GLYPH, "define a glyph", 0, "s........"},
	{OP_LOAD_BANK, "load a glyph bank", FEATURE_NEW_COMMANDS, "b"},
	{OP_LOAD_HORIZONTAL_BARS, "load the glyphs for horizontal bars", FEATURE_BARS, ""},
	{OP_LOAD_NARROW_BARS, "load the glyphs for narrow bars", FEATURE_BARS, ""},
	{OP_LOAD_WIDE_BARS, "load the glyphs for wide bars", FEATURE_BARS, ""},
	{OP_HORIZONTAL_BAR, "horizontal bar", FEATURE_BARS, "cr1."},
	{OP_VERTICAL_BAR, "vertical bar", FEATURE_BARS, "c."},
	{OP_LOAD_MEDIUM_DIGITS, "load the glyphs for medium digits", FEATURE_NEW_COMMANDS, ""},
	{OP_LOAD_LARGE_DIGITS, "load the glyphs for large digits", FEATURE_NEW_COMMANDS, ""},
	{OP_MEDIUM_DIGIT, "medium digit", FEATURE_NEW_COMMANDS, "rcd"},
	{OP_LARGE_DIGIT, "large digit", FEATURE_NEW_COMMANDS, "cd"},
	{OP_CLEAR_KEYS, "discard held keys", FEATURE_KEYPAD, ""},
	{OP_KEYPAD_LIGHT_OFF, "keypad light off", FEATURE_KEYPAD_LIGHT, ""},
	{OP_KEYPAD_BRIGHTNESS, "keypad brightness", FEATURE_KEYPAD_LIGHT, "."},
	{OP_AUTO_BACKLIGHT, "automatic backlight", FEATURE_KEYPAD_LIGHT, "."},

	{OP_DISPLAY_ON, "display on", 0, "."},
	{OP_DISPLAY_OFF, "display off", 0, ""},
	{OP_VFD_BRIGHTNESS, "brightness", FEATURE_VFD_BRIGHTNESS, "v"},
	{OP_BACKLIGHT, "brightness", FEATURE_BACKLIGHT, "."},
	{OP_CONTRAST, "contrast", FEATURE_CONTRAST, "."},
	{OP_COLOUR, "backlight colour", FEATURE_COLOUR | FEATURE_NEW_COMMANDS, "..."},
	{OP_BACKPACK_COLOUR, "backlight colour", FEATURE_COLOUR, "..."},
	{OP_GPO_ON, "output on", FEATURE_GPOS | FEATURE_GPO_NUMBER, "p"},
	{OP_GPO_OFF, "output off", FEATURE_GPOS | FEATURE_GPO_NUMBER, "p"},
	{OP_GPO_ON, "output on", FEATURE_GPOS, ""},
	{OP_GPO_OFF, "output off", FEATURE_GPOS, ""},
	{OP_PWM, "fan, duty", FEATURE_FANS, "f."},
	{OP_PWM_FREQUENCY, "PWM frequency", FEATURE_PWM_FREQUENCY, "q"},
	{OP_DEBOUNCE, "debounce time", FEATURE_KEYPAD, "."},
	{OP_REPEAT, "key repeat on", FEATURE_KEYPAD, "1"},
	{OP_REPEAT_OFF, "key repeat off", FEATURE_KEYPAD, ""},

	{OP_READ_TYPE, "ask for the type", 0, NULL, "info/type"},
	{OP_READ_VERSION, "ask for the version", 0, NULL, "info/firmware"},
	{OP_READ_DATA, "ask for the stored data", 0, NULL, "config/"},
	{OP_READ_FAN, "ask for a fan's period", FEATURE_FANS, NULL, "fans/N/rpm"},
	{OP_POLL_KEY, "poll for a key", FEATURE_KEYPAD, NULL, "keys"},
	{OP_ONEWIRE, "1-Wire: 01 transaction, 02 search", FEATURE_ONEWIRE, NULL,
	 "onewire_bus/transaction"},
	{OP_STARTUP, "store the power-on screen", 0, NULL, "startup"},
	{OP_STORE_GLYPH, "store a glyph", FEATURE_NEW_COMMANDS, NULL, "chars/bankN/M"},
	{OP_STORE_STARTUP_GLYPH, "store a power-on glyph", FEATURE_REMEMBER, NULL, "chars/bank0/M"},
	{OP_REMEMBER, "Remember on or off", FEATURE_REMEMBER, ".", "defaults/"},
	{OP_SAVE_CONTRAST, "store the contrast", FEATURE_REMEMBER | FEATURE_CONTRAST, NULL,
	 "defaults/"},
	{OP_SAVE_VFD_BRIGHTNESS, "store the brightness", FEATURE_REMEMBER, NULL, "defaults/"},
	{OP_SAVE_BRIGHTNESS, "store the brightness", FEATURE_REMEMBER, NULL, "defaults/brightness"},
	{OP_SAVE_OUTPUT, "store an output's power-on value", FEATURE_REMEMBER, NULL,
	 "defaults/gpo/N"},
	{OP_SAVE_PWM_FREQUENCY, "store the PWM frequency", FEATURE_PWM_FREQUENCY, NULL,
	 "defaults/pwm_frequency"},
	{OP_WRITE_DATA, "store the data or serial number", 0, NULL, "config/"},
	{OP_I2C_ADDRESS, "store the I2C address", FEATURE_I2C_ADDRESS, NULL, "config/i2c_address"},
	{OP_BAUD, "store the baud rate", 0, NULL, "config/baud"},
	{OP_BAUD_DIVISOR, "store the baud rate", FEATURE_NEW_COMMANDS, NULL, "config/baud"},
	{OP_LOCK, "set the lock", FEATURE_NEW_COMMANDS, NULL, "config/lock"},
	{OP_SAVE_LOCK, "store the lock", FEATURE_NEW_COMMANDS, NULL, "defaults/lock"},
	{OP_KEY_CODES, "store the key codes", FEATURE_KEY_CODES, NULL, "config/key_codes"},
	{OP_SEND_KEYS, "send keys as they come", FEATURE_KEYPAD, NULL, LINK_MODE},
	{OP_HOLD_KEYS, "hold keys", FEATURE_KEYPAD, NULL, LINK_MODE},
	{OP_FLOW_ON, "flow control on", FEATURE_FLOW_CONTROL, NULL, LINK_MODE},
	{OP_FLOW_OFF, "flow control off", FEATURE_FLOW_CONTROL, NULL, LINK_MODE},
	{OP_REPLY_ROUTE, "choose serial or I2C for replies", FEATURE_NEW_COMMANDS, NULL, LINK_MODE},
};

const struct command_row *command_table_find(unsigned features, uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_LENGTH(rows); i++)
		if (rows[i].opcode == opcode && (features & rows[i].needs) == rows[i].needs)
			return &rows[i];
	return NULL;
}

/* The daemon also sends a few commands before it knows that the unit has them. */
const char *command_meaning(const struct profile *profile, const uint8_t *bytes, size_t count,
			    size_t *length)
{
	*length = count;
	if (count < 2 || bytes[0] != OP_PREFIX)
		return NULL;

	const struct command_row *row = command_table_find(profile->features, bytes[1]);
	if (!row)
		row = command_table_find(~0U, bytes[1]);
	if (row && row->arguments)
		*length = MIN(count, 2 + strlen(row->arguments));
	return row ? row->meaning : "unknown command";
}
