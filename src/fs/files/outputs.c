/* The output pins: as switches in gpo/, and as the duties of fans in fans/ and hwmon/. */
#include <errno.h>

#include "files.h"

/* In hwmon, mode 0 is no control and so full speed, 1 is by `pwmN`, and 2 and up are automatic. */
int show_pwm_mode(struct call *call)
{
	return show_number(call, 1);
}

/* Gives the duty that the mode sets, or UNKNOWN for none. */
int parse_pwm_mode(struct call *call)
{
	int mode;

	if (parse_number(call->text, 0, 1, &mode, &call->problem))
		return problem_set(&call->problem, -EINVAL,
				   "'%.*s' is no mode; it takes 0 for full speed, or 1 for manual",
				   SPAN_QUOTE(call->text));

	call->value.number = mode ? UNKNOWN : FULL_DUTY;
	return 0;
}

int check_pwm_mode(struct call *call)
{
	return call->value.number == UNKNOWN ? 0 : check_setting(call);
}

int apply_pwm_mode(struct call *call)
{
	return call->value.number == UNKNOWN ? 0 : apply_setting(call);
}

static const struct file gpo_files[] = {
	{"#", show_switch, parse_pin, SETTING(SETTING_OUTPUT), .copies = MAX_GPOS, .first = 1},
	{0},
};

const struct file output_files[] = {
	{"gpo", .children = gpo_files, .needs = FEATURE_GPOS},
	{0},
};
