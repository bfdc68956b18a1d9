#include "orbitalfs/protocol/setting.h"

#include "orbitalfs/protocol/opcode.h"

/* Of the 80-byte input buffer: stop with this many free, go on with this many left in it. */
enum {
	FLOW_STOP_MARK = 40,
	FLOW_GO_MARK = 8,
};

static const double frequencies[PWM_FREQUENCIES] = {
	0.3,  0.6,   1.2,   2.4,   4.8,    9.6,    19.1,   38.2,
	76.3, 152.6, 305.2, 610.4, 1220.7, 2441.4, 4882.9, 9765.8,
};

static bool is_output(enum setting setting)
{
	return setting >= SETTING_OUTPUT && setting < SETTING_OUTPUT + MAX_GPOS;
}

static int pin_of(enum setting setting)
{
	return (int)setting - SETTING_OUTPUT + 1;
}

bool setting_is_text_mode(enum setting setting)
{
	return setting >= SETTING_WRAP && setting <= SETTING_UNDERLINE_CURSOR;
}

bool setting_exists(const struct profile *profile, enum setting setting)
{
	static const unsigned needs[SETTING_COUNT] = {
		[SETTING_REMEMBER] = FEATURE_REMEMBER,
		[SETTING_PWM_FREQUENCY] = FEATURE_PWM_FREQUENCY,
		[SETTING_I2C_REPLIES] = FEATURE_I2C_REPLIES,
		[SETTING_FLOW_CONTROL] = FEATURE_FLOW_CONTROL,
		[SETTING_UNDERLINE_CURSOR] = FEATURE_UNDERLINE,
		[SETTING_CONTRAST] = FEATURE_CONTRAST,
		[SETTING_DEBOUNCE] = FEATURE_KEYPAD,
		[SETTING_REPEAT] = FEATURE_KEYPAD,
	};

	if (is_output(setting))
		return pin_of(setting) <= profile->gpos;
	if (setting == SETTING_BRIGHTNESS)
		return profile->max_brightness > 0;
	return profile_has(profile, needs[setting]);
}

bool setting_can_be_saved(const struct profile *profile, enum setting setting)
{
	return setting_exists(profile, setting) &&
	       profile_has(profile,
			   setting == SETTING_POWER ? FEATURE_NEW_COMMANDS : FEATURE_REMEMBER);
}

/* Whether on and off end a pin's PWM mode is not documented, so its ends are sent both ways. */
static struct command output_command(const struct profile *profile, int pin, int duty)
{
	const uint8_t opcode = duty ? OP_GPO_ON : OP_GPO_OFF;

	if (!profile_has(profile, FEATURE_GPO_NUMBER))
		return COMMAND(opcode);
	if (pin > profile->model->fans)
		return COMMAND(opcode, pin);
	if (duty > 0 && duty < FULL_DUTY)
		return COMMAND(OP_PWM, pin, duty);
	return command_join(COMMAND(OP_PWM, pin, duty), COMMAND(opcode, pin));
}

static int wire_brightness(const struct profile *profile, int value)
{
	const bool reversed =
		profile_has(profile, FEATURE_VFD_BRIGHTNESS) && !profile->brightest_at_3;

	return reversed ? profile->max_brightness - value : value;
}

struct command setting_command(const struct profile *profile, enum setting setting, int value)
{
	const bool lcd = profile_has(profile, FEATURE_BACKLIGHT);

	switch (setting) {
	case SETTING_REMEMBER:
		return COMMAND(OP_REMEMBER, value);
	case SETTING_PWM_FREQUENCY:
		return COMMAND(OP_PWM_FREQUENCY, value);
	case SETTING_I2C_REPLIES:
		return COMMAND(OP_REPLY_ROUTE, !value);
	case SETTING_FLOW_CONTROL:
		return value ? COMMAND(OP_FLOW_ON, FLOW_STOP_MARK, FLOW_GO_MARK)
			     : COMMAND(OP_FLOW_OFF);
	case SETTING_WRAP:
		return COMMAND(value ? OP_WRAP_ON : OP_WRAP_OFF);
	case SETTING_SCROLL:
		return COMMAND(value ? OP_SCROLL_ON : OP_SCROLL_OFF);
	case SETTING_BLOCK_CURSOR:
		return COMMAND(value ? OP_BLOCK_ON : OP_BLOCK_OFF);
	case SETTING_UNDERLINE_CURSOR:
		return COMMAND(value ? OP_UNDERLINE_ON : OP_UNDERLINE_OFF);
	case SETTING_BRIGHTNESS:
		return COMMAND(lcd ? OP_BACKLIGHT : OP_VFD_BRIGHTNESS,
			       wire_brightness(profile, value));
	case SETTING_CONTRAST:
		return COMMAND(OP_CONTRAST, value);
	case SETTING_POWER: /* The manuals disagree on what any minutes but 0 mean. */
		return value ? COMMAND(OP_DISPLAY_ON, 0) : COMMAND(OP_DISPLAY_OFF);
	case SETTING_DEBOUNCE:
		return COMMAND(OP_DEBOUNCE, value);
	case SETTING_REPEAT:
		return value ? COMMAND(OP_REPEAT, value == REPEAT_UPDOWN) : COMMAND(OP_REPEAT_OFF);
	default:
		return output_command(profile, pin_of(setting), value);
	}
}

static struct command remembered(struct command command)
{
	return command_join(command_join(COMMAND(OP_REMEMBER, 1), command),
			    COMMAND(OP_REMEMBER, 0));
}

struct command setting_save_command(const struct profile *profile, enum setting setting, int value)
{
	const bool new_vfd = profile_has(profile, FEATURE_VFD_BRIGHTNESS | FEATURE_NEW_COMMANDS);

	if (is_output(setting))
		return COMMAND(OP_SAVE_OUTPUT, pin_of(setting),
			       profile_has(profile, FEATURE_FANS) ? value : value > 0);

	switch (setting) {
	case SETTING_PWM_FREQUENCY:
		return COMMAND(OP_SAVE_PWM_FREQUENCY, value);
	case SETTING_CONTRAST:
		return COMMAND(OP_SAVE_CONTRAST, value);
	case SETTING_BRIGHTNESS:
		return COMMAND(new_vfd ? OP_SAVE_VFD_BRIGHTNESS : OP_SAVE_BRIGHTNESS,
			       wire_brightness(profile, value));
	default:
		return remembered(setting_command(profile, setting, value));
	}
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
