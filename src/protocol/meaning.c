#include "orbitalfs/protocol/meaning.h"

#include "orbitalfs/base/util.h"
#include "orbitalfs/protocol/opcode.h"

/* The first row that the unit has the features for applies. */
static const struct {
	uint8_t opcode;
	const char *words;
	uint8_t length; /* if another command may be joined to it; else it takes all the bytes */
	unsigned needs;
} meanings[] = {
	{OP_LARGE_DIGIT, "large digit"},
	{OP_POLL_KEY, "poll for a key"},
	{OP_I2C_ADDRESS, "store the I2C address"},
	{OP_WRITE_DATA, "store the customer data or serial number"},
	{OP_READ_DATA, "ask for the customer data or serial number"},
	{OP_READ_VERSION, "ask for the version"},
	{OP_READ_TYPE, "ask for the type"},
	{OP_BAUD, "store the baud rate"},
	{OP_FLOW_ON, "flow control on"},
	{OP_FLOW_OFF, "flow control off"},
	{OP_VERTICAL_BAR, "vertical bar"},
	{OP_STARTUP, "store the power-on screen"},
	{OP_SEND_KEYS, "send keys as they come"},
	{OP_DISPLAY_ON, "display on", 3},
	{OP_WRAP_ON, "wrap on"},
	{OP_WRAP_OFF, "wrap off"},
	{OP_CLEAR_KEYS, "discard held keys"},
	{OP_DISPLAY_OFF, "display off", 2},
	{OP_MOVE, "move to column, row"},
	{OP_HOME, "move home"},
	{OP_UNDERLINE_ON, "underline cursor on", 2},
	{OP_UNDERLINE_OFF, "underline cursor off", 2},
	{OP_LEFT, "move left"},
	{OP_RIGHT, "move right"},
	{OP_DEFINE_GLYPH, "define a glyph"},
	{OP_HOLD_KEYS, "hold keys"},
	{OP_CONTRAST, "contrast"},
	{OP_SCROLL_ON, "scroll on"},
	{OP_SCROLL_OFF, "scroll off"},
	{OP_BLOCK_ON, "block cursor on", 2},
	{OP_BLOCK_OFF, "block cursor off", 2},
	{OP_DEBOUNCE, "debounce time", 3},
	{OP_GPO_OFF, "output off"},
	{OP_GPO_ON, "output on"},
	{OP_CLEAR, "clear"},
	{OP_VFD_BRIGHTNESS, "brightness"},
	{OP_REPEAT_OFF, "key repeat off", 2},
	{OP_LOAD_HORIZONTAL_BARS, "load the glyphs for horizontal bars"},
	{OP_LOAD_MEDIUM_DIGITS, "load the glyphs for medium digits"},
	{OP_LOAD_LARGE_DIGITS, "load the glyphs for large digits"},
	{OP_MEDIUM_DIGIT, "medium digit"},
	{OP_LOAD_NARROW_BARS, "load the glyphs for narrow bars"},
	{OP_LOAD_WIDE_BARS, "load the glyphs for wide bars"},
	{OP_HORIZONTAL_BAR, "horizontal bar"},
	{OP_REPEAT, "key repeat on", 3},
	{OP_COLOUR, "backlight colour"},
	{OP_SAVE_CONTRAST, "store the contrast", .needs = FEATURE_CONTRAST},
	{OP_SAVE_VFD_BRIGHTNESS, "store the brightness"},
	{OP_REMEMBER, "Remember on or off", 3},
	{OP_SAVE_BRIGHTNESS, "store the brightness"},
	{OP_BACKLIGHT, "brightness"},
	{OP_KEYPAD_LIGHT_OFF, "keypad light off"},
	{OP_KEYPAD_BRIGHTNESS, "keypad brightness"},
	{OP_AUTO_BACKLIGHT, "automatic backlight"},
	{OP_REPLY_ROUTE, "choose serial or I2C for replies"},
	{OP_BAUD_DIVISOR, "store the baud rate"},
	{OP_PWM, "fan, duty", 4, FEATURE_FANS},
	{OP_LOAD_BANK, "load a glyph bank"},
	{OP_READ_FAN, "ask for a fan's period", .needs = FEATURE_FANS},
	{OP_STORE_GLYPH, "store a glyph"},
	{OP_STORE_STARTUP_GLYPH, "store a power-on glyph"},
	{OP_SAVE_OUTPUT, "store an output's power-on value"},
	{OP_PWM_FREQUENCY, "PWM frequency"},
	{OP_SAVE_PWM_FREQUENCY, "store the PWM frequency"},
	{OP_ONEWIRE, "1-Wire: 01 is a transaction, 02 a search"},
	{OP_LOCK, "set the lock"},
	{OP_SAVE_LOCK, "store the lock"},
	{OP_BACKPACK_COLOUR, "backlight colour"},
	{OP_KEY_CODES, "store the key codes"},
};

const char *meaning_of(const struct profile *profile, const uint8_t *bytes, size_t count,
		       size_t *length)
{
	*length = count;
	if (count < 2 || bytes[0] != OP_PREFIX)
		return NULL;

	for (size_t i = 0; i < ARRAY_LENGTH(meanings); i++) {
		if (meanings[i].opcode != bytes[1] || !profile_has(profile, meanings[i].needs))
			continue;
		if (meanings[i].length)
			*length = MIN(count, meanings[i].length);
		return meanings[i].words;
	}
	return "unknown command";
}
