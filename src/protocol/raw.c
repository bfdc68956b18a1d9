#include "orbitalfs/protocol/raw.h"

#include <errno.h>
#include <string.h>

#include "orbitalfs/protocol/opcode.h"

/*
 * `arguments` has a letter for each: c column, r row, p pin, f fan, s slot, b bank, d digit,
 * v VFD brightness, q PWM frequency, 1 boolean, and a dot for any byte.
 */
struct rule {
	uint8_t opcode;
	unsigned needs;
	const char *arguments;
	const char *instead; /* if set, the command is refused, and this file does its job */
};

#define LINK_MODE "" /* refused, and no file takes its place */

/* The first row that the unit has the features for applies. */
static const struct rule rules[] = {
	{OP_CLEAR, 0, ""},
	{OP_HOME, 0, ""},
	{OP_MOVE, 0, "cr"},
	{OP_LEFT, 0, ""},
	{OP_RIGHT, 0, ""},
	{OP_WRAP_ON, 0, ""},
	{OP_WRAP_OFF, 0, ""},
	{OP_SCROLL_ON, 0, ""},
	{OP_SCROLL_OFF, 0, ""},
	{OP_BLOCK_ON, 0, ""},
	{OP_BLOCK_OFF, 0, ""},
	{OP_UNDERLINE_ON, FEATURE_UNDERLINE, ""},
	{OP_UNDERLINE_OFF, FEATURE_UNDERLINE, ""},
	{OP_DEFINE_GLYPH, 0, "s........"},
	{OP_LOAD_BANK, FEATURE_NEW_COMMANDS, "b"},
	{OP_LOAD_HORIZONTAL_BARS, FEATURE_BARS, ""},
	{OP_LOAD_NARROW_BARS, FEATURE_BARS, ""},
	{OP_LOAD_WIDE_BARS, FEATURE_BARS, ""},
	{OP_HORIZONTAL_BAR, FEATURE_BARS, "cr1."},
	{OP_VERTICAL_BAR, FEATURE_BARS, "c."},
	{OP_LOAD_MEDIUM_DIGITS, FEATURE_NEW_COMMANDS, ""},
	{OP_LOAD_LARGE_DIGITS, FEATURE_NEW_COMMANDS, ""},
	{OP_MEDIUM_DIGIT, FEATURE_NEW_COMMANDS, "rcd"},
	{OP_LARGE_DIGIT, FEATURE_NEW_COMMANDS, "cd"},
	{OP_CLEAR_KEYS, FEATURE_KEYPAD, ""},
	{OP_KEYPAD_LIGHT_OFF, FEATURE_KEYPAD_LIGHT, ""},
	{OP_KEYPAD_BRIGHTNESS, FEATURE_KEYPAD_LIGHT, "."},
	{OP_AUTO_BACKLIGHT, FEATURE_KEYPAD_LIGHT, "."},

	{OP_DISPLAY_ON, 0, "."},
	{OP_DISPLAY_OFF, 0, ""},
	{OP_VFD_BRIGHTNESS, FEATURE_VFD_BRIGHTNESS, "v"},
	{OP_BACKLIGHT, FEATURE_BACKLIGHT, "."},
	{OP_CONTRAST, FEATURE_CONTRAST, "."},
	{OP_COLOUR, FEATURE_COLOUR | FEATURE_NEW_COMMANDS, "..."},
	{OP_BACKPACK_COLOUR, FEATURE_COLOUR, "..."},
	{OP_GPO_ON, FEATURE_GPOS | FEATURE_GPO_NUMBER, "p"},
	{OP_GPO_OFF, FEATURE_GPOS | FEATURE_GPO_NUMBER, "p"},
	{OP_GPO_ON, FEATURE_GPOS, ""},
	{OP_GPO_OFF, FEATURE_GPOS, ""},
	{OP_PWM, FEATURE_FANS, "f."},
	{OP_PWM_FREQUENCY, FEATURE_PWM_FREQUENCY, "q"},
	{OP_DEBOUNCE, FEATURE_KEYPAD, "."},
	{OP_REPEAT, FEATURE_KEYPAD, "1"},
	{OP_REPEAT_OFF, FEATURE_KEYPAD, ""},

	{OP_READ_TYPE, 0, .instead = "info/type"},
	{OP_READ_VERSION, 0, .instead = "info/firmware"},
	{OP_READ_DATA, 0, .instead = "config/"},
	{OP_READ_FAN, FEATURE_FANS, .instead = "fans/N/rpm"},
	{OP_POLL_KEY, FEATURE_KEYPAD, .instead = "keys"},
	{OP_ONEWIRE, FEATURE_ONEWIRE, .instead = "onewire_bus/transaction"},
	{OP_STARTUP, 0, .instead = "startup"},
	{OP_STORE_GLYPH, FEATURE_NEW_COMMANDS, .instead = "chars/bankN/M"},
	{OP_STORE_STARTUP_GLYPH, FEATURE_REMEMBER, .instead = "chars/bank0/M"},
	{OP_REMEMBER, FEATURE_REMEMBER, .instead = "defaults/"},
	{OP_SAVE_CONTRAST, FEATURE_REMEMBER, .instead = "defaults/"},
	{OP_SAVE_BRIGHTNESS, FEATURE_REMEMBER, .instead = "defaults/brightness"},
	{OP_SAVE_OUTPUT, FEATURE_REMEMBER, .instead = "defaults/gpo/N"},
	{OP_SAVE_PWM_FREQUENCY, FEATURE_PWM_FREQUENCY, .instead = "defaults/pwm_frequency"},
	{OP_WRITE_DATA, 0, .instead = "config/"},
	{OP_I2C_ADDRESS, FEATURE_I2C_ADDRESS, .instead = "config/i2c_address"},
	{OP_BAUD, 0, .instead = "config/baud"},
	{OP_BAUD_DIVISOR, FEATURE_NEW_COMMANDS, .instead = "config/baud"},
	{OP_LOCK, FEATURE_NEW_COMMANDS, .instead = "config/lock"},
	{OP_SAVE_LOCK, FEATURE_NEW_COMMANDS, .instead = "defaults/lock"},
	{OP_KEY_CODES, FEATURE_KEY_CODES, .instead = "config/key_codes"},
	{OP_SEND_KEYS, FEATURE_KEYPAD, .instead = LINK_MODE},
	{OP_HOLD_KEYS, FEATURE_KEYPAD, .instead = LINK_MODE},
	{OP_FLOW_ON, FEATURE_FLOW_CONTROL, .instead = LINK_MODE},
	{OP_FLOW_OFF, FEATURE_FLOW_CONTROL, .instead = LINK_MODE},
	{OP_REPLY_ROUTE, FEATURE_NEW_COMMANDS, .instead = LINK_MODE},
};

static const struct rule *find_rule(const struct profile *profile, uint8_t opcode)
{
	for (size_t i = 0; i < ARRAY_LENGTH(rules); i++)
		if (rules[i].opcode == opcode && profile_has(profile, rules[i].needs))
			return &rules[i];
	return NULL;
}

static int argument_limit(const struct profile *profile, char letter)
{
	switch (letter) {
	case 'c':
		return profile->columns;
	case 'r':
		return profile->rows;
	case 'p':
		return profile->gpos;
	case 'f':
		return profile->model->fans;
	case 's':
		return 7;
	case 'b':
		return GLYPH_BANKS - 1;
	case 'd':
		return 9;
	case 'v':
		return profile->max_brightness;
	case 'q':
		return PWM_FREQUENCIES - 1;
	case '1':
		return 1;
	default:
		return UINT8_MAX;
	}
}

static int check_arguments(const struct profile *profile, const struct rule *rule,
			   const uint8_t *arguments, size_t count, struct problem *problem)
{
	for (size_t i = 0; i < count && rule->arguments[i]; i++) {
		const int min = strchr("crpf", rule->arguments[i]) ? 1 : 0;
		const int max = argument_limit(profile, rule->arguments[i]);

		if (arguments[i] < min || arguments[i] > max)
			return problem_set(problem, -ERANGE,
					   "argument %zu of FE %02X is %d; it takes %d to %d",
					   i + 1, rule->opcode, arguments[i], min, max);
	}
	return 0;
}

static struct raw_command set(int setting, int value)
{
	return (struct raw_command){.effect = RAW_SETTING, .setting = setting, .value = value};
}

/* A command for something that a file holds changes that file, or a refresh would undo it. */
static struct raw_command as_setting(const struct profile *profile, const struct rule *rule,
				     const uint8_t *arguments)
{
	const int first = rule->arguments[0] ? arguments[0] : 1;

	switch (rule->opcode) {
	case OP_DISPLAY_ON:
	case OP_DISPLAY_OFF:
		return set(SETTING_POWER, rule->opcode == OP_DISPLAY_ON);
	case OP_VFD_BRIGHTNESS:
		return set(SETTING_BRIGHTNESS,
			   profile->brightest_at_3 ? first : profile->max_brightness - first);
	case OP_BACKLIGHT:
		return set(SETTING_BRIGHTNESS, first);
	case OP_CONTRAST:
		return set(SETTING_CONTRAST, first);
	case OP_COLOUR:
	case OP_BACKPACK_COLOUR:
		return set(SETTING_COLOUR, first << 16 | arguments[1] << 8 | arguments[2]);
	case OP_GPO_ON:
	case OP_GPO_OFF:
		return set(SETTING_OUTPUT + first - 1, rule->opcode == OP_GPO_ON ? FULL_DUTY : 0);
	case OP_PWM:
		return rule->needs == FEATURE_FANS ? set(SETTING_OUTPUT + first - 1, arguments[1])
						   : (struct raw_command){0};
	case OP_PWM_FREQUENCY:
		return set(SETTING_PWM_FREQUENCY, first);
	case OP_DEBOUNCE:
		return set(SETTING_DEBOUNCE, first);
	case OP_REPEAT:
		return set(SETTING_REPEAT, first ? REPEAT_UPDOWN : REPEAT_RESEND);
	case OP_REPEAT_OFF:
		return set(SETTING_REPEAT, REPEAT_OFF);
	default:
		return (struct raw_command){0};
	}
}

static bool starts_like(struct command command, const uint8_t *bytes, size_t count)
{
	return command.length && memcmp(command.bytes, bytes, MIN(count, command.length)) == 0;
}

/*
 * Programs for these modules open by asking for modes that the daemon keeps anyway, and by
 * switching off what a model may lack. Returns the length of such a command if `bytes` begin like
 * one, else 0.
 */
static size_t match_redundant(const struct profile *profile, const uint8_t *bytes, size_t count)
{
	const struct command none = {0};
	const bool has_keypad = profile_has(profile, FEATURE_KEYPAD);
	const struct command redundant[] = {
		COMMAND(OP_SEND_KEYS),
		setting_command(profile, SETTING_REMEMBER, false),
		setting_command(profile, SETTING_I2C_REPLIES,
				profile_has(profile, FEATURE_I2C_REPLIES)),
		setting_command(profile, SETTING_FLOW_CONTROL,
				profile_has(profile, FEATURE_FLOW_CONTROL)),
		profile_has(profile, FEATURE_UNDERLINE) ? none : COMMAND(OP_UNDERLINE_OFF),
		setting_wears(profile, SETTING_SCROLL) ? COMMAND(OP_SCROLL_OFF) : none,
		has_keypad ? none : COMMAND(OP_REPEAT_OFF),
		has_keypad ? none : COMMAND(OP_CLEAR_KEYS),
	};

	for (size_t i = 0; i < ARRAY_LENGTH(redundant); i++)
		if (starts_like(redundant[i], bytes, count))
			return redundant[i].length;
	return 0;
}

int raw_parse(const struct profile *profile, const uint8_t *bytes, size_t count,
	      struct raw_command *command, struct problem *problem)
{
	*command = (struct raw_command){.length = bytes[0] == OP_PREFIX ? 0 : 1};
	if (command->length || count < 2)
		return 0;

	const size_t redundant = match_redundant(profile, bytes, count);
	if (redundant) {
		command->effect = RAW_NOTHING;
		command->length = count < redundant ? 0 : redundant;
		return 0;
	}

	const struct rule *rule = find_rule(profile, bytes[1]);
	if (!rule)
		return problem_set(problem, -EINVAL, "this %s has no command FE %02X",
				   profile->model->name, bytes[1]);
	if (rule->instead)
		return problem_set(problem, -EPERM, "FE %02X does not pass; %s%s", bytes[1],
				   *rule->instead ? "its file is "
						  : "the daemon depends on this mode",
				   rule->instead);

	if (rule->opcode == OP_SCROLL_ON && setting_wears(profile, SETTING_SCROLL))
		return problem_set(
			problem, -EPERM,
			"FE 51 does not pass, since this unit may store it; write to log");

	const size_t length = 2 + strlen(rule->arguments);
	const int error = check_arguments(profile, rule, bytes + 2, count - 2, problem);
	if (error || count < length)
		return error;

	/* The manuals disagree on what these minutes mean, so the daemon keeps the timer. */
	if (rule->opcode == OP_DISPLAY_ON && bytes[2])
		return problem_set(
			problem, -EPERM,
			"FE 42 passes only with 0 minutes; write seconds to sleep_after");

	*command = as_setting(profile, rule, bytes + 2);
	command->length = length;
	command->is_duty = rule->needs == FEATURE_FANS;
	return 0;
}
