#include "orbitalfs/protocol/raw.h"

#include <errno.h>
#include <string.h>

#include "orbitalfs/protocol/command_table.h"

static int argument_limit(const struct profile *profile, char letter)
{
	const int limits[] = {
		['c'] = profile->columns,
		['r'] = profile->rows,
		['p'] = profile->gpos,
		['f'] = profile->model->fans,
		['s'] = 7,
		['b'] = GLYPH_BANKS - 1,
		['d'] = 9,
		['v'] = profile->max_brightness,
		['q'] = PWM_FREQUENCIES - 1,
		['1'] = 1,
		['.'] = UINT8_MAX,
	};

	return limits[(int)letter];
}

static int check_arguments(const struct profile *profile, const struct command_row *row,
			   const uint8_t *arguments, size_t count, struct problem *problem)
{
	for (size_t i = 0; i < count && row->arguments[i]; i++) {
		const int min = strchr("crpf", row->arguments[i]) ? 1 : 0;
		const int max = argument_limit(profile, row->arguments[i]);

		if (arguments[i] < min || arguments[i] > max)
			return problem_set(problem, -ERANGE,
					   "argument %zu of FE %02X is %d; it takes %d to %d",
					   i + 1, row->opcode, arguments[i], min, max);
	}
	return 0;
}

static struct raw_command set(int setting, int value)
{
	return (struct raw_command){.effect = RAW_SETTING, .setting = setting, .value = value};
}

/* A command for something that a file holds changes that file, or a refresh would undo it. */
static struct raw_command as_setting(const struct profile *profile, const struct command_row *row,
				     const uint8_t *arguments)
{
	const int first = row->arguments[0] ? arguments[0] : 1;

	switch (row->opcode) {
	case OP_DISPLAY_ON:
	case OP_DISPLAY_OFF:
		return set(SETTING_POWER, row->opcode == OP_DISPLAY_ON);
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
		return set(SETTING_OUTPUT + first - 1, row->opcode == OP_GPO_ON ? FULL_DUTY : 0);
	case OP_PWM:
		return row->needs == FEATURE_FANS ? set(SETTING_OUTPUT + first - 1, arguments[1])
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

	const struct command_row *row = command_table_find(profile->features, bytes[1]);
	if (!row)
		return problem_set(problem, -EINVAL, "this %s has no command FE %02X",
				   profile->model->name, bytes[1]);
	if (row->instead)
		return problem_set(problem, -EPERM, "FE %02X does not pass; %s%s", bytes[1],
				   *row->instead ? "its file is "
						 : "the daemon depends on this mode",
				   row->instead);

	if (row->opcode == OP_SCROLL_ON && setting_wears(profile, SETTING_SCROLL))
		return problem_set(
			problem, -EPERM,
			"FE 51 does not pass, since this unit may store it; write to log");

	const size_t length = 2 + strlen(row->arguments);
	const int error = check_arguments(profile, row, bytes + 2, count - 2, problem);
	if (error || count < length)
		return error;

	/* The manuals disagree on what these minutes mean, so the daemon keeps the timer. */
	if (row->opcode == OP_DISPLAY_ON && bytes[2])
		return problem_set(
			problem, -EPERM,
			"FE 42 passes only with 0 minutes; write seconds to sleep_after");

	*command = as_setting(profile, row, bytes + 2);
	command->length = length;
	command->is_duty = row->needs == FEATURE_FANS;
	return 0;
}
