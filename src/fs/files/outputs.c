/*
 * The output pins: as switches in gpo/, and as the duties of fans in fans/ and hwmon/. Each takes
 * VALUE, or VALUE for SECONDS, or VALUE for SECONDS then VALUE.
 */
#include <errno.h>

#include "files.h"

/*
 * Looks for the word after the first of `text`, and counts a beginning of it at the very end. If it
 * is found, leaves in `text` what comes before it, and in `after` what follows.
 */
static bool split_at(struct span *text, const char *word, struct span *after)
{
	struct span rest = *text;
	struct span token;

	span_take_word(&rest, " \t");
	while ((token = span_take_word(&rest, " \t")).length) {
		if (span_is(token, word) || (!rest.length && span_begins(token, word))) {
			text->length = (size_t)(token.bytes - text->bytes);
			*after = rest;
			return true;
		}
	}
	return false;
}

/* Reads one value as the file's plain form does. */
static int parse_part(struct call *call, int (*parse)(struct call *call), struct span text,
		      int *value)
{
	struct call part = *call;

	part.text = text;
	const int error = parse(&part);
	call->problem = part.problem;
	*value = part.value.number;
	return error;
}

/* `call->value.then` has its default already. A plain value has no duration. */
static int parse_timed(struct call *call, int (*parse)(struct call *call), const char *example)
{
	struct span first = call->text;
	struct span length = span_of("");
	struct span second = span_of("");
	const bool has_for = split_at(&first, "for", &length);
	const bool has_then = split_at(&length, "then", &second);
	double seconds = 0;

	if (!has_for)
		return parse(call);

	int error = parse_part(call, parse, first, &call->value.number);
	bool may_go_on = !error && !has_then;
	if (!error)
		error = parse_decimal(length, 0.001, LONGEST_SECONDS, &seconds, &call->problem);
	if (!error && has_then) {
		error = parse_part(call, parse, second, &call->value.then);
		may_go_on = true;
	}
	call->value.duration = (usec_t)(seconds * SECOND + 0.5);

	if (error) {
		call->problem.incomplete &= may_go_on;
		problem_add(&call->problem, example);
	}
	return error;
}

static int parse_switch(struct call *call)
{
	call->value.then = 0;
	return parse_timed(call, parse_pin, "; for example, in seconds: on for 2.5");
}

int parse_duty(struct call *call)
{
	call->value.then = FULL_DUTY;
	return parse_timed(call, parse_byte, "; for example, in seconds: 128 for 30 then 255");
}

static int apply_switch(struct call *call)
{
	const struct value *value = &call->value;

	if (value->duration)
		outputs_set_for(call->parts->outputs, call->node->index, value->number,
				value->duration, value->then);
	else
		outputs_set(call->parts->outputs, call->node->index, value->number);
	return 0;
}

int apply_duty(struct call *call)
{
	if (call->value.duration)
		return apply_switch(call);

	outputs_set_duty(call->parts->outputs, call->node->index, call->value.number);
	return 0;
}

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
	return call->value.number == UNKNOWN ? 0 : apply_switch(call);
}

static const struct file gpo_files[] = {
	{"#", show_switch, parse_switch, check_setting, apply_switch, .argument = SETTING_OUTPUT,
	 .exists = has_setting, .copies = MAX_GPOS, .first = 1},
	{0},
};

const struct file output_files[] = {
	{"gpo", .children = gpo_files, .needs = FEATURE_GPOS},
	{0},
};
