/* Fans and thermometers, under their own names and under hwmon's. */
#include <errno.h>

#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"

#define SENSOR (FILE_WATCHED | FILE_REPORTED)

static int check_reading(struct call *call, int reading_error)
{
	int error = device_check_online(call->device, &call->problem);

	if (!error)
		error = lock_check(call->parts->lock, 0, &call->problem);
	if (!error && reading_error == -EIO)
		problem_describe(
			&call->problem,
			"there is no sound, recent reading; check the sensor and its wiring");
	return error ? error : reading_error;
}

bool has_fan(const struct device *device, const struct node *node)
{
	return profile_has(device_profile(device), FEATURE_FANS) &&
	       node->index < device_profile(device)->model->fans;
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

static int store_pulses(struct call *call)
{
	int pulses;
	const int error = parse_number(call->text, 1, MAX_PULSES, &pulses, &call->problem);

	if (!error && !call->trial)
		fans_set_pulses(call->parts->fans, call->node->index, pulses);
	return error;
}

static int get_temperature(struct call *call, int *temperature)
{
	return check_reading(
		call, probes_temperature(call->parts->probes, &call->node->rom, temperature));
}

void format_temperature(struct buffer *out, int temperature)
{
	buffer_printf(out, "%.7g\n", (double)temperature / DEGREE);
}

static int show_degrees(struct call *call)
{
	int temperature = 0;
	const int error = get_temperature(call, &temperature);

	if (!error)
		format_temperature(call->out, temperature);
	return error;
}

static int show_millidegrees(struct call *call)
{
	int temperature = 0;
	const int error = get_temperature(call, &temperature);

	if (!error)
		buffer_printf(call->out, "%d\n", temperature / (DEGREE / 1000));
	return error;
}

static int show_label(struct call *call)
{
	char name[ONEWIRE_NAME_SIZE];

	onewire_name(&call->node->rom, name);
	buffer_append_line(call->out, span_of(name));
	return 0;
}

static int show_rom_code(struct call *call)
{
	format_hex(call->out, call->node->rom.bytes, ONEWIRE_ROM_BYTES, "");
	buffer_append(call->out, "\n", 1);
	return 0;
}

static int show_chip_name(struct call *call)
{
	buffer_append_line(call->out, span_of("orbitalfs"));
	return 0;
}

/* In hwmon, 0 is no control and so full speed, 1 is by `pwmN`, and 2 and up are automatic. */
static int show_pwm_mode(struct call *call)
{
	return show_number(call, 1);
}

static int store_pwm_mode(struct call *call)
{
	int mode;

	if (parse_number(call->text, 0, 1, &mode, &call->problem))
		return problem_set(&call->problem, -EINVAL,
				   "'%.*s' is no mode; it takes 0 for full speed, or 1 for manual",
				   SPAN_QUOTE(call->text));
	return mode ? 0 : set_setting(call, SETTING_OUTPUT + call->node->index, FULL_DUTY);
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
	{"fan#_input", show_rpm, .flags = FILE_WATCHED, .copies = MAX_FANS, .first = 1,
	 .exists = has_fan},
	{"pwm#", show_level, store_byte, .flags = FILE_WATCHED, .argument = SETTING_OUTPUT,
	 .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{"pwm#_enable", show_pwm_mode, store_pwm_mode, .copies = MAX_FANS, .first = 1,
	 .exists = has_fan},
	{0},
};

static const struct file fan_files[] = {
	{"rpm", show_rpm, .flags = SENSOR},
	{"pwm", show_level, store_byte, SETTING(SETTING_OUTPUT)},
	{"pulses", show_pulses, store_pulses},
	{0},
};

static const struct file fan_folders[] = {
	{"#", .children = fan_files, .copies = MAX_FANS, .first = 1, .exists = has_fan},
	{0},
};

const struct file sensor_files[] = {
	{"fans", .flags = FILE_FANS, .children = fan_folders, .needs = FEATURE_FANS},
	{"onewire"},
	{"hwmon", .flags = FILE_FANS, .children = hwmon_files, .needs = FEATURE_ONEWIRE},
	{0},
};
