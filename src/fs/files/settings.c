/* The settings, live and under defaults/. A row's argument is its setting; its flags say which. */
#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"

#define DEFAULT .flags = (FILE_DEFAULT | FILE_OWNER_WRITES)

static const char *const repeats[] = {
	[REPEAT_OFF] = "off", [REPEAT_RESEND] = "resend", [REPEAT_UPDOWN] = "updown", NULL};

bool is_default(const struct node *node)
{
	return node->file->flags & FILE_DEFAULT;
}

static enum setting setting_of(const struct node *node)
{
	return node->file->argument + node->index;
}

bool has_setting(const struct device *device, const struct node *node)
{
	return is_default(node) ? setting_can_be_saved(device_profile(device), setting_of(node))
				: setting_exists(device_profile(device), setting_of(node));
}

int get_setting(const struct call *call, enum setting setting)
{
	return is_default(call->node) ? field_number(call->parts->fields, FIELD_DEFAULT + setting)
				      : settings_get(call->parts->settings, setting);
}

static int get(const struct call *call)
{
	return get_setting(call, setting_of(call->node));
}

int set_setting(struct call *call, enum setting setting, int value)
{
	if (is_default(call->node))
		return node_write_number(call, FIELD_DEFAULT + setting, value);

	const int error = lock_check(call->parts->lock, setting_lock(setting), &call->problem);
	if (!error && !call->trial)
		settings_set(call->parts->settings, setting, value);
	return error;
}

static int set(struct call *call, int value)
{
	return set_setting(call, setting_of(call->node), value);
}

static int store_level(struct call *call, int max)
{
	int level;
	const int error = parse_level(call->text, max, &level, &call->problem);

	return error ? error : set(call, level);
}

static int store_switch(struct call *call, int on)
{
	int value;
	const int error = parse_boolean(call->text, &value, &call->problem);

	return error ? error : set(call, value ? on : 0);
}

int show_level(struct call *call)
{
	return show_number(call, get(call));
}

int store_byte(struct call *call)
{
	return store_level(call, UINT8_MAX);
}

static int store_brightness(struct call *call)
{
	return store_level(call, call->profile->max_brightness);
}

static int show_max_brightness(struct call *call)
{
	return show_number(call, call->profile->max_brightness);
}

static int show_switch(struct call *call)
{
	return show_number(call, MIN(get(call), 1));
}

static int store_power(struct call *call)
{
	return store_switch(call, true);
}

static int store_gpo(struct call *call)
{
	return store_switch(call, FULL_DUTY);
}

static int show_frequency(struct call *call)
{
	if (get(call) != UNKNOWN)
		buffer_printf(call->out, "%.1f\n", pwm_frequency_hertz(get(call)));
	return 0;
}

static int store_frequency(struct call *call)
{
	double hertz;
	const int error = parse_decimal(call->text, 0.1, 100000, &hertz, &call->problem);

	return error ? error : set(call, pwm_frequency_nearest(hertz));
}

int show_debounce(struct call *call)
{
	const int units = get(call);

	return show_number(call,
			   units == UNKNOWN ? UNKNOWN : (int)(units * DEBOUNCE_UNIT_MS + 0.5));
}

int store_debounce(struct call *call)
{
	const int longest = (int)(UINT8_MAX * DEBOUNCE_UNIT_MS + 0.5);
	int milliseconds;
	const int error = parse_number(call->text, 0, longest, &milliseconds, &call->problem);

	return error ? error : set(call, (int)(milliseconds / DEBOUNCE_UNIT_MS + 0.5));
}

int show_repeat(struct call *call)
{
	if (get(call) != UNKNOWN)
		buffer_append_line(call->out, span_of(repeats[get(call)]));
	return 0;
}

int store_repeat(struct call *call)
{
	int repeat;
	const int error = parse_choice(call->text, repeats, &repeat, &call->problem);

	return error ? error : set(call, repeat);
}

static int show_sleep(struct call *call)
{
	return show_seconds(call, settings_sleep_after(call->parts->settings));
}

static int store_sleep(struct call *call)
{
	usec_t after;
	int error = parse_seconds(call, 0, &after);

	if (error || (error = lock_check(call->parts->lock, LOCK_SETTINGS, &call->problem)) ||
	    call->trial)
		return error;

	settings_set_sleep_after(call->parts->settings, after);
	return 0;
}

static const struct file gpo_files[] = {
	{"#", show_switch, store_gpo, SETTING(SETTING_OUTPUT), .copies = MAX_GPOS, .first = 1},
	{0},
};

static const struct file default_gpo_files[] = {
	{"#", show_switch, store_gpo, DEFAULT, SETTING(SETTING_OUTPUT), .copies = MAX_GPOS,
	 .first = 1},
	{0},
};

static const struct file default_fan_files[] = {
	{"pwm", show_level, store_byte, DEFAULT, SETTING(SETTING_OUTPUT)},
	{0},
};

static const struct file default_fan_folders[] = {
	{"#", .children = default_fan_files, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{0},
};

static const struct file default_keypad_files[] = {
	{"debounce_ms", show_debounce, store_debounce, DEFAULT, SETTING(SETTING_DEBOUNCE)},
	{"repeat", show_repeat, store_repeat, DEFAULT, SETTING(SETTING_REPEAT)},
	{0},
};

static const struct file default_files[] = {
	{"brightness", show_level, store_brightness, DEFAULT, SETTING(SETTING_BRIGHTNESS)},
	{"contrast", show_level, store_byte, DEFAULT, SETTING(SETTING_CONTRAST)},
	{"power", show_switch, store_power, DEFAULT, SETTING(SETTING_POWER)},
	{"cursor", show_cursor, store_cursor, DEFAULT, SETTING(SETTING_BLOCK_CURSOR)},
	{"pwm_frequency", show_frequency, store_frequency, DEFAULT, SETTING(SETTING_PWM_FREQUENCY)},
	{"lock", show_lock, store_lock, FIELD(FIELD_DEFAULT_LOCK)},
	{"gpo", .children = default_gpo_files, .needs = FEATURE_GPOS},
	{"fans", .children = default_fan_folders, .needs = FEATURE_FANS},
	{"keypad", .children = default_keypad_files, .needs = FEATURE_KEYPAD},
	{0},
};

const struct file setting_files[] = {
	{"brightness", show_level, store_brightness, SETTING(SETTING_BRIGHTNESS)},
	{"max_brightness", show_max_brightness, SETTING(SETTING_BRIGHTNESS)},
	{"contrast", show_level, store_byte, SETTING(SETTING_CONTRAST)},
	{"power", show_switch, store_power, SETTING(SETTING_POWER)},
	{"sleep_after", show_sleep, store_sleep},
	{"cursor", show_cursor, store_cursor},
	{"pwm_frequency", show_frequency, store_frequency, SETTING(SETTING_PWM_FREQUENCY)},
	{"gpo", .children = gpo_files, .needs = FEATURE_GPOS},
	{"defaults", .children = default_files, .needs = FEATURE_REMEMBER},
	{0},
};
