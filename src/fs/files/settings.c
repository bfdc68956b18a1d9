/* The module's settings: live, and under defaults/ as it has them at power-on. */
#include <errno.h>

#include "files.h"

#define DEFAULT(setting) FIELD(FIELD_DEFAULT + (setting)), .exists = has_default

static const char *const repeats[] = {
	[REPEAT_OFF] = "off", [REPEAT_RESEND] = "resend", [REPEAT_UPDOWN] = "updown", NULL};

static enum setting setting_of(const struct node *node)
{
	return node->file->argument + node->index;
}

bool has_setting(const struct fs *fs, const struct node *node)
{
	return setting_exists(fs->profile, setting_of(node));
}

static bool has_default(const struct fs *fs, const struct node *node)
{
	return setting_can_be_saved(fs->profile, field_of(node) - FIELD_DEFAULT);
}

static int get(const struct call *call)
{
	return call->node->file->flags & FILE_EEPROM
		       ? field_number(call->parts->fields, field_of(call->node))
		       : settings_get(call->parts->settings, setting_of(call->node));
}

int check_setting(struct call *call)
{
	return settings_check(call->parts->settings, setting_of(call->node), call->value.number,
			      &call->problem);
}

int apply_setting(struct call *call)
{
	settings_set(call->parts->settings, setting_of(call->node), call->value.number);
	return 0;
}

int show_level(struct call *call)
{
	return show_number(call, get(call));
}

int parse_byte(struct call *call)
{
	return parse_level(call->text, UINT8_MAX, &call->value.number, &call->problem);
}

int parse_brightness(struct call *call)
{
	return parse_level(call->text, call->profile->max_brightness, &call->value.number,
			   &call->problem);
}

static int show_max_brightness(struct call *call)
{
	return show_number(call, call->profile->max_brightness);
}

int show_switch(struct call *call)
{
	return show_number(call, MIN(get(call), 1));
}

static int parse_switch(struct call *call)
{
	return parse_boolean(call->text, &call->value.number, &call->problem);
}

/* An output's setting is a duty. */
int parse_pin(struct call *call)
{
	const int error = parse_switch(call);

	call->value.number *= FULL_DUTY;
	return error;
}

static int show_colour(struct call *call)
{
	return get(call) == UNKNOWN ? 0 : show_line(call, "#%06x", (unsigned)get(call));
}

static int parse_colour(struct call *call)
{
	struct span text = span_trim(call->text);
	uint8_t parts[3] = {0};
	int error = 0;

	if (span_starts_with(text, "#")) {
		const int count =
			parse_hex(span_after(text, 1), parts, sizeof(parts), &call->problem);

		error = count == sizeof(parts) ? 0 : -EINVAL;
		call->problem.incomplete |= count >= 0;
	} else {
		for (size_t i = 0; i < sizeof(parts) && !error; i++) {
			int part = 0;

			error = parse_level(span_take_word(&text, " \t,"), UINT8_MAX, &part,
					    &call->problem);
			parts[i] = (uint8_t)part;
		}
		error = !error && text.length ? -EINVAL : error;
	}

	call->value.number = parts[0] << 16 | parts[1] << 8 | parts[2];
	if (error)
		problem_reword(
			&call->problem,
			"'%.*s' is no colour; it takes #rrggbb, or three numbers from 0 to 255",
			SPAN_QUOTE(call->text));
	return error;
}

static int show_frequency(struct call *call)
{
	return get(call) == UNKNOWN ? 0 : show_line(call, "%.1f", pwm_frequency_hertz(get(call)));
}

static int parse_frequency(struct call *call)
{
	double hertz = 1;
	const int error = parse_decimal(call->text, 0.1, 100000, &hertz, &call->problem);

	call->value.number = pwm_frequency_nearest(hertz);
	return error;
}

int show_debounce(struct call *call)
{
	return get(call) == UNKNOWN ? 0
				    : show_number(call, (int)(get(call) * DEBOUNCE_UNIT_MS + 0.5));
}

int parse_debounce(struct call *call)
{
	const int longest = (int)(UINT8_MAX * DEBOUNCE_UNIT_MS + 0.5);
	int milliseconds = 0;
	const int error = parse_number(call->text, 0, longest, &milliseconds, &call->problem);

	call->value.number = (int)(milliseconds / DEBOUNCE_UNIT_MS + 0.5);
	return error;
}

int show_repeat(struct call *call)
{
	return get(call) == UNKNOWN ? 0 : show_line(call, "%s", repeats[get(call)]);
}

int parse_repeat(struct call *call)
{
	return parse_choice(call->text, repeats, &call->value.number, &call->problem);
}

static int show_sleep(struct call *call)
{
	return show_seconds(call, settings_sleep_after(call->parts->settings));
}

int may_set(struct call *call)
{
	return lock_check(call->parts->lock, LOCK_SETTINGS, &call->problem);
}

static int apply_sleep(struct call *call)
{
	settings_set_sleep_after(call->parts->settings, call->value.duration);
	return 0;
}

static const struct file default_gpo_files[] = {
	{"#", show_switch, parse_pin, DEFAULT(SETTING_OUTPUT), .copies = MAX_GPOS, .first = 1},
	{0},
};

static const struct file default_fan_files[] = {
	{"pwm", show_level, parse_byte, DEFAULT(SETTING_OUTPUT)},
	{0},
};

static const struct file default_fan_folders[] = {
	{"#", .children = default_fan_files, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{0},
};

static const struct file default_keypad_files[] = {
	{"debounce_ms", show_debounce, parse_debounce, DEFAULT(SETTING_DEBOUNCE)},
	{"repeat", show_repeat, parse_repeat, DEFAULT(SETTING_REPEAT)},
	{0},
};

static const struct file default_files[] = {
	{"brightness", show_level, parse_brightness, DEFAULT(SETTING_BRIGHTNESS)},
	{"contrast", show_level, parse_byte, DEFAULT(SETTING_CONTRAST)},
	{"power", show_switch, parse_switch, DEFAULT(SETTING_POWER)},
	{"cursor", show_default_cursor, parse_cursor, check_default_cursor, apply_default_cursor,
	 .flags = FILE_EEPROM | FILE_OWNER_WRITES, .argument = FIELD_DEFAULT + SETTING_BLOCK_CURSOR,
	 .exists = has_default},
	{"pwm_frequency", show_frequency, parse_frequency, DEFAULT(SETTING_PWM_FREQUENCY)},
	{"lock", show_lock, parse_lock, FIELD(FIELD_DEFAULT_LOCK), .exists = has_field},
	{"gpo", .children = default_gpo_files, .needs = FEATURE_GPOS},
	{"fans", .children = default_fan_folders, .needs = FEATURE_FANS},
	{"keypad", .children = default_keypad_files, .needs = FEATURE_KEYPAD},
	{0},
};

const struct file setting_files[] = {
	{"brightness", show_level, parse_brightness, SETTING(SETTING_BRIGHTNESS)},
	{"max_brightness", show_max_brightness, .argument = SETTING_BRIGHTNESS,
	 .exists = has_setting},
	{"contrast", show_level, parse_byte, SETTING(SETTING_CONTRAST)},
	{"colour", show_colour, parse_colour, SETTING(SETTING_COLOUR)},
	{"power", show_switch, parse_switch, SETTING(SETTING_POWER)},
	{"sleep_after", show_sleep, parse_seconds, may_set, apply_sleep, .needs = FEATURE_COMMANDS},
	{"cursor", show_cursor, parse_cursor, may_draw, apply_cursor, .needs = FEATURE_COMMANDS},
	{"pwm_frequency", show_frequency, parse_frequency, SETTING(SETTING_PWM_FREQUENCY)},
	{"defaults", .children = default_files, .needs = FEATURE_REMEMBER},
	{0},
};
