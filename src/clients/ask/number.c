#include "number.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "orbitalfs/base/parse.h"

/* With SLIDER_MAX_DECIMALS, it stays within SLIDER_LIMIT and a double's precision. */
#define LARGEST 1e9

/* Numbers are read in the finest units that a slider can have. */
#define FINEST_UNITS 1e6

/* A comma counts as a decimal point, which would make 1,000 one. */
static bool may_group_thousands(const char *text)
{
	const char *comma = strchr(text, ',');

	return comma && strspn(comma + 1, "0123456789") == 3 && strtol(text, NULL, 10) != 0;
}

static int parse_units(const char *option, const char *text, int64_t *units,
		       struct problem *problem)
{
	struct problem cause;
	double number;

	if (parse_decimal(span_of(text), -LARGEST, LARGEST, &number, &cause))
		return problem_set(problem, -EINVAL, "%s: %s", option, cause.text);
	if (may_group_thousands(text))
		return problem_set(
			problem, -EINVAL,
			"%s: '%s' can be read in two ways; leave out the comma, or use a point",
			option, text);

	*units = (int64_t)(number * FINEST_UNITS + (number < 0 ? -0.5 : 0.5));
	return 0;
}

static void drop_unused_decimals(struct slider *slider)
{
	slider->decimals = SLIDER_MAX_DECIMALS;
	while (slider->decimals &&
	       !(slider->min % 10 || slider->max % 10 || slider->step % 10 || slider->value % 10)) {
		slider->decimals--;
		slider->min /= 10;
		slider->max /= 10;
		slider->step /= 10;
		slider->value /= 10;
	}
}

int number_parse_options(const struct options *options, struct slider *slider,
			 struct problem *problem)
{
	const char *min = options->min ? options->min : "0";
	const char *max = options->max ? options->max : "100";

	if (parse_units("--min", min, &slider->min, problem) ||
	    parse_units("--max", max, &slider->max, problem) ||
	    parse_units("--step", options->step ? options->step : "1", &slider->step, problem))
		return -EINVAL;
	if (slider->min > slider->max)
		return problem_set(problem, -EINVAL, "--min %s is above --max %s", min, max);
	if (slider->step <= 0)
		return problem_set(problem, -EINVAL, "--step must be 0.000001 or more");

	slider->value = CLAMP(0, slider->min, slider->max);
	if (options->initial && parse_units("--default", options->initial, &slider->value, problem))
		return -EINVAL;
	if (slider->value < slider->min || slider->value > slider->max)
		return problem_set(problem, -EINVAL, "--default %s is not between %s and %s",
				   options->initial, min, max);

	drop_unused_decimals(slider);
	return 0;
}
