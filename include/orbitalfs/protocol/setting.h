/* Everything in the module that is one small number. Values are in the user's sense. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/protocol/command.h"

/* In the order in which they are sent. Remember goes off before it can store the rest. */
enum setting {
	SETTING_REMEMBER,
	SETTING_OUTPUT, /* and one more for each further pin: a duty, where 255 is on */
	SETTING_PWM_FREQUENCY = SETTING_OUTPUT + MAX_GPOS, /* one of PWM_FREQUENCIES */
	SETTING_I2C_REPLIES,
	SETTING_FLOW_CONTROL,
	SETTING_WRAP,
	SETTING_SCROLL,
	SETTING_BLOCK_CURSOR,
	SETTING_UNDERLINE_CURSOR,
	SETTING_BRIGHTNESS, /* larger is brighter */
	SETTING_CONTRAST,
	SETTING_COLOUR, /* 0xrrggbb */
	SETTING_POWER,
	SETTING_DEBOUNCE, /* in units of DEBOUNCE_UNIT_MS */
	SETTING_REPEAT,
	SETTING_KEY_MODE, /* 1: keys come in the way that the transport needs */
	SETTING_COUNT,
};

/* The state file holds these values. */
enum repeat {
	REPEAT_OFF = 0,
	REPEAT_RESEND = 1,
	REPEAT_UPDOWN = 2,
};

enum {
	FULL_DUTY = 255,
	WHITE = 0xffffff,
	PWM_FREQUENCIES = 16,
	FACTORY_DEBOUNCE = 8,
};

#define DEBOUNCE_UNIT_MS 6.554

/* The number of an output's pin, from 1; 0 for any other setting. */
int setting_pin(enum setting setting);
const char *setting_name(enum setting setting);
int setting_max(const struct profile *profile, enum setting setting);

/* The value to send at mount, given the one that the user stored. Either may be UNKNOWN. */
int setting_initial(const struct profile *profile, enum setting setting, int at_power_on);

/* Whether sending it may write the unit's EEPROM, though it is meant to be live. */
bool setting_wears(const struct profile *profile, enum setting setting);

/* How long after it was sent a refresh may send the same value again. It may be NEVER. */
usec_t setting_rest(const struct profile *profile, enum setting setting);

/* The lock that covers it: LOCK_DISPLAY for the modes of text and cursor, else LOCK_SETTINGS. */
enum lock setting_lock(enum setting setting);

bool setting_exists(const struct profile *profile, enum setting setting);
bool setting_can_be_saved(const struct profile *profile, enum setting setting);

bool setting_is_saved_by_remember(enum setting setting);

struct command setting_command(const struct profile *profile, enum setting setting, int value);

/* Stores the power-on value. It may change the live one too. */
struct command setting_save_command(const struct profile *profile, enum setting setting, int value);

double pwm_frequency_hertz(int index);
int pwm_frequency_nearest(double hertz);
