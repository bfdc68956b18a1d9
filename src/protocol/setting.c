#include "orbitalfs/protocol/setting.h"

#include <assert.h>

#include "orbitalfs/base/util.h"

/* Of the 80-byte input buffer: stop with this many free, go on with this many left in it. */
enum {
	FLOW_STOP_MARK = 40,
	FLOW_GO_MARK = 8,
};

static const double frequencies[PWM_FREQUENCIES] = {
	0.3,  0.6,   1.2,   2.4,   4.8,    9.6,    19.1,   38.2,
	76.3, 152.6, 305.2, 610.4, 1220.7, 2441.4, 4882.9, 9765.8,
};

enum setting_flag {
	TEXT_MODE = 1 << 0,
	STARTS_AT_DEFAULT = 1 << 1, /* a power-on value that the user stored replaces `initial` */
	CURSOR = TEXT_MODE | 1 << 2,
};

struct row {
	const char *name; /* in the state file, so it may not change */
	unsigned needs;   /* of enum feature */
	int max;
	int initial; /* sent at mount; UNKNOWN leaves it as the module has it */
	unsigned flags;
	struct command (*encode)(const struct profile *profile, enum setting setting, int value);
	uint8_t opcode;      /* sets the value, or switches on */
	uint8_t off_opcode;  /* switches off */
	uint8_t save_opcode; /* stores the power-on value; without one, Remember does */
	enum stored stored;  /* the unit stores the live value too, if it has this */
};

static const struct row *row_of(enum setting setting);

static struct command as_value(const struct profile *profile, enum setting setting, int value)
{
	return COMMAND(row_of(setting)->opcode, value);
}

static struct command as_switch(const struct profile *profile, enum setting setting, int on)
{
	return COMMAND(on ? row_of(setting)->opcode : row_of(setting)->off_opcode);
}

/* Whether on and off end a pin's PWM mode is not documented, so its ends are sent both ways. */
static struct command as_output(const struct profile *profile, enum setting setting, int duty)
{
	const uint8_t opcode = duty ? OP_GPO_ON : OP_GPO_OFF;
	const int pin = setting_pin(setting);

	if (!profile_has(profile, FEATURE_GPO_NUMBER))
		return COMMAND(opcode);
	if (pin > profile->model->fans)
		return COMMAND(opcode, pin);
	if (duty > 0 && duty < FULL_DUTY)
		return COMMAND(OP_PWM, pin, duty);
	return command_join(COMMAND(OP_PWM, pin, duty), COMMAND(opcode, pin));
}

static struct command as_route(const struct profile *profile, enum setting setting, int to_i2c)
{
	return COMMAND(OP_REPLY_ROUTE, !to_i2c);
}

static struct command as_flow(const struct profile *profile, enum setting setting, int on)
{
	return on ? COMMAND(OP_FLOW_ON, FLOW_STOP_MARK, FLOW_GO_MARK) : COMMAND(OP_FLOW_OFF);
}

static struct command as_brightness(const struct profile *profile, enum setting setting, int level)
{
	if (!profile_has(profile, FEATURE_VFD_BRIGHTNESS))
		return COMMAND(OP_BACKLIGHT, level);
	return COMMAND(OP_VFD_BRIGHTNESS,
		       profile->brightest_at_3 ? level : profile->max_brightness - level);
}

/* Switching on takes minutes, and the manuals disagree on what any but 0 mean. */
static struct command as_power(const struct profile *profile, enum setting setting, int on)
{
	return on ? COMMAND(OP_DISPLAY_ON, 0) : COMMAND(OP_DISPLAY_OFF);
}

static struct command as_colour(const struct profile *profile, enum setting setting, int colour)
{
	return COMMAND(profile->model->traits & TRAIT_BACKPACK ? OP_BACKPACK_COLOUR : OP_COLOUR,
		       colour >> 16, colour >> 8 & 0xff, colour & 0xff);
}

/* Some manuals say that keys can be read over I2C only while they are not sent on serial. */
static struct command as_key_mode(const struct profile *profile, enum setting setting, int value)
{
	return COMMAND(profile_has(profile, FEATURE_KEY_MODES) ? OP_SEND_KEYS : OP_HOLD_KEYS);
}

static struct command as_repeat(const struct profile *profile, enum setting setting, int repeat)
{
	return repeat ? COMMAND(OP_REPEAT, repeat == REPEAT_UPDOWN) : COMMAND(OP_REPEAT_OFF);
}

/* Every mode has an initial value, since another program may have stored it differently. */
/* clang-format off */
static const struct row rows[] = {
	/* name, needs, max, initial, flags, encode, opcodes */
	[SETTING_REMEMBER] =
		{"remember", FEATURE_REMEMBER_OFF, 1, 0, 0, as_value,
		 OP_REMEMBER, .stored = STORES_REMEMBER},
	[SETTING_OUTPUT] =
		{"gpo", FEATURE_GPOS, FULL_DUTY, UNKNOWN, 0, as_output},
	[SETTING_PWM_FREQUENCY] =
		{"pwm_frequency", FEATURE_PWM_FREQUENCY, PWM_FREQUENCIES - 1, UNKNOWN, 0, as_value,
		 OP_PWM_FREQUENCY, .save_opcode = OP_SAVE_PWM_FREQUENCY},
	[SETTING_I2C_REPLIES] =
		{"i2c_replies", FEATURE_I2C_REPLIES, 1, 1, 0, as_route},
	[SETTING_FLOW_CONTROL] =
		{"flow_control", FEATURE_FLOW_CONTROL, 1, 1, 0, as_flow},
	[SETTING_WRAP] =
		{"wrap", 0, 1, 1, TEXT_MODE, as_switch, OP_WRAP_ON, OP_WRAP_OFF},
	[SETTING_SCROLL] =
		{"scroll", 0, 1, 0, TEXT_MODE, as_switch,
		 OP_SCROLL_ON, OP_SCROLL_OFF, .stored = STORES_SCROLL},
	[SETTING_BLOCK_CURSOR] =
		{"block_cursor", 0, 1, 0, CURSOR, as_switch, OP_BLOCK_ON, OP_BLOCK_OFF},
	[SETTING_UNDERLINE_CURSOR] =
		{"underline_cursor", FEATURE_UNDERLINE, 1, 0, CURSOR, as_switch,
		 OP_UNDERLINE_ON, OP_UNDERLINE_OFF},
	[SETTING_BRIGHTNESS] =
		{"brightness", 0, UINT8_MAX, UINT8_MAX, STARTS_AT_DEFAULT, as_brightness,
		 .stored = STORES_BRIGHTNESS},
	[SETTING_CONTRAST] =
		{"contrast", FEATURE_CONTRAST, UINT8_MAX, UNKNOWN, 0, as_value,
		 OP_CONTRAST, .save_opcode = OP_SAVE_CONTRAST, .stored = STORES_CONTRAST},
	[SETTING_COLOUR] =
		{"colour", FEATURE_COLOUR, WHITE, UNKNOWN, 0, as_colour, .stored = STORES_COLOUR},
	[SETTING_POWER] =
		{"power", 0, 1, 1, 0, as_power},
	[SETTING_DEBOUNCE] =
		{"keypad/debounce", FEATURE_KEYPAD, UINT8_MAX, FACTORY_DEBOUNCE, STARTS_AT_DEFAULT,
		 as_value, OP_DEBOUNCE},
	[SETTING_REPEAT] =
		{"keypad/repeat", FEATURE_KEYPAD, REPEAT_UPDOWN, REPEAT_OFF, STARTS_AT_DEFAULT,
		 as_repeat},
	[SETTING_KEY_MODE] =
		{"keypad/mode", FEATURE_FIXED_KEY_MODE, 1, 1, 0, as_key_mode},
};
/* clang-format on */

static_assert(ARRAY_LENGTH(rows) == SETTING_COUNT, "every setting needs a row");

static const struct row *row_of(enum setting setting)
{
	return &rows[setting_pin(setting) ? SETTING_OUTPUT : setting];
}

int setting_pin(enum setting setting)
{
	const int pin = (int)setting - SETTING_OUTPUT + 1;

	return pin >= 1 && pin <= MAX_GPOS ? pin : 0;
}

const char *setting_name(enum setting setting)
{
	return row_of(setting)->name;
}

int setting_max(const struct profile *profile, enum setting setting)
{
	return setting == SETTING_BRIGHTNESS ? profile->max_brightness : row_of(setting)->max;
}

int setting_initial(const struct profile *profile, enum setting setting, int at_power_on)
{
	const struct row *row = row_of(setting);

	if (row->flags & STARTS_AT_DEFAULT && at_power_on != UNKNOWN)
		return at_power_on;
	if (row->flags & STARTS_AT_DEFAULT && setting_wears(profile, setting))
		return UNKNOWN;
	return MIN(row->initial, setting_max(profile, setting));
}

bool setting_wears(const struct profile *profile, enum setting setting)
{
	return profile->stores & row_of(setting)->stored;
}

/* Old firmware without Remember prints the command's argument, so there it is sent only once. */
usec_t setting_rest(const struct profile *profile, enum setting setting)
{
	const bool upsets = (row_of(setting)->flags & CURSOR) == CURSOR &&
			    profile->model->traits & TRAIT_TOUCHY_CURSOR;

	if (setting == SETTING_REMEMBER && !profile_has(profile, FEATURE_REMEMBER))
		return NEVER;
	return upsets || setting_wears(profile, setting) ? HOUR : 0;
}

enum lock setting_lock(enum setting setting)
{
	return row_of(setting)->flags & TEXT_MODE ? LOCK_DISPLAY : LOCK_SETTINGS;
}

bool setting_exists(const struct profile *profile, enum setting setting)
{
	return profile_has(profile, row_of(setting)->needs | FEATURE_COMMANDS) &&
	       setting_max(profile, setting) > 0 && setting_pin(setting) <= profile->gpos;
}

bool setting_can_be_saved(const struct profile *profile, enum setting setting)
{
	return setting_exists(profile, setting) &&
	       profile_has(profile,
			   setting == SETTING_POWER ? FEATURE_NEW_COMMANDS : FEATURE_REMEMBER);
}

bool setting_is_saved_by_remember(enum setting setting)
{
	return !setting_pin(setting) && setting != SETTING_BRIGHTNESS &&
	       !row_of(setting)->save_opcode;
}

struct command setting_command(const struct profile *profile, enum setting setting, int value)
{
	return row_of(setting)->encode(profile, setting, value);
}

struct command setting_save_command(const struct profile *profile, enum setting setting, int value)
{
	const bool new_vfd = profile_has(profile, FEATURE_VFD_BRIGHTNESS | FEATURE_NEW_COMMANDS);
	const struct command live = setting_command(profile, setting, value);

	if (setting_pin(setting))
		return COMMAND(OP_SAVE_OUTPUT, setting_pin(setting),
			       profile_has(profile, FEATURE_FANS) ? value : value > 0);
	if (setting == SETTING_BRIGHTNESS)
		return COMMAND(new_vfd ? OP_SAVE_VFD_BRIGHTNESS : OP_SAVE_BRIGHTNESS,
			       live.bytes[2]);
	if (row_of(setting)->save_opcode)
		return COMMAND(row_of(setting)->save_opcode, value);
	return command_join(command_join(COMMAND(OP_REMEMBER, 1), live), COMMAND(OP_REMEMBER, 0));
}

double pwm_frequency_hertz(int index)
{
	return frequencies[index];
}

int pwm_frequency_nearest(double hertz)
{
	int index = 0;

	while (index + 1 < PWM_FREQUENCIES &&
	       hertz > (frequencies[index] + frequencies[index + 1]) / 2)
		index++;
	return index;
}
