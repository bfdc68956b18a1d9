/* Fans and thermometers, under their own names and under hwmon's. */
#include <errno.h>

#include "files.h"

#define SENSOR (FILE_WATCHED | FILE_REPORTED)

static int check_reading(struct call *call, int reading_error)
{
	int error = device_check_online(call->fs->device, &call->problem);

	if (!error)
		error = lock_check(call->parts->lock, 0, &call->problem);
	if (!error && reading_error == -EIO)
		problem_describe(
			&call->problem,
			"there is no sound, recent reading; check the sensor and its wiring");
	return error ? error : reading_error;
}

bool has_fan(const struct fs *fs, const struct node *node)
{
	return profile_has(fs->profile, FEATURE_FANS) && node->index < fs->profile->model->fans;
}

static bool has_hwmon(const struct fs *fs, const struct node *node)
{
	return profile_has(fs->profile, FEATURE_FANS) || profile_has(fs->profile, FEATURE_ONEWIRE);
}

static int show_rpm(struct call *call)
{
	int rpm = 0;
	const int error = check_reading(call, fans_rpm(call->parts->fans, call->node->index, &rpm));

	return error ? error : show_number(call, rpm);
}

static int show_pulses(struct call *call)
{
	return show_number(call, fans_pulses(call->parts->fans, call->node->index));
}

static int apply_pulses(struct call *call)
{
	fans_set_pulses(call->parts->fans, call->node->index, call->value.number);
	return 0;
}

static int get_temperature(struct call *call, int *temperature)
{
	return check_reading(
		call, probes_temperature(call->parts->probes, &call->node->rom, temperature));
}

int show_temperature(struct call *call, int temperature)
{
	return show_line(call, "%.7g", (double)temperature / DEGREE);
}

static int show_degrees(struct call *call)
{
	int temperature = 0;
	const int error = get_temperature(call, &temperature);

	return error ? error : show_temperature(call, temperature);
}

static int show_millidegrees(struct call *call)
{
	int temperature = 0;
	const int error = get_temperature(call, &temperature);

	return error ? error : show_line(call, "%d", temperature / (DEGREE / 1000));
}

static int show_label(struct call *call)
{
	char name[ONEWIRE_NAME_SIZE];

	onewire_name(&call->node->rom, name);
	return show_line(call, "%s", name);
}

static int show_rom_code(struct call *call)
{
	format_hex(call->out, call->node->rom.bytes, ONEWIRE_ROM_BYTES, "");
	return show_text(call, span_of("\n"));
}

static int show_chip_name(struct call *call)
{
	return show_line(call, "orbitalfs");
}

const struct file thermometer_file = {NULL, show_degrees, .flags = FILE_PROBE | SENSOR};
const struct file rom_code_file = {NULL, show_rom_code, .flags = FILE_PROBE};

const struct file probe_hwmon_files[] = {
	{"temp#_input", show_millidegrees, .flags = FILE_PROBE | FILE_WATCHED},
	{"temp#_label", show_label, .flags = FILE_PROBE},
	{0},
};

static const struct file hwmon_files[] = {
	{"name", show_chip_name},
	{"fan#_input", show_rpm, .flags = FILE_WATCHED, .needs = FEATURE_REPLIES,
	 .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{"pwm#", show_level, parse_duty, check_setting, apply_duty, .argument = SETTING_OUTPUT,
	 .flags = FILE_WATCHED, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{"pwm#_enable", show_pwm_mode, parse_pwm_mode, check_pwm_mode, apply_pwm_mode,
	 .argument = SETTING_OUTPUT, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{0},
};

static const struct file fan_files[] = {
	{"rpm", show_rpm, .flags = SENSOR, .needs = FEATURE_REPLIES},
	{"pwm", show_level, parse_duty, check_setting, apply_duty, .argument = SETTING_OUTPUT},
	{"pulses", show_pulses, parse_in_range, NULL, apply_pulses, .min = 1, .max = MAX_PULSES,
	 .needs = FEATURE_REPLIES},
	{0},
};

static const struct file fan_folders[] = {
	{"#", .children = fan_files, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{0},
};

const struct file sensor_files[] = {
	{"fans", .flags = FILE_FANS, .children = fan_folders, .needs = FEATURE_FANS},
	{"onewire"},
	{"hwmon", .flags = FILE_FANS, .children = hwmon_files, .exists = has_hwmon},
	{0},
};
