#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/file.h"

#define LONGEST_SECONDS (366 * 86400)

int show_number(struct call *call, int number)
{
	if (number != UNKNOWN)
		buffer_printf(call->out, "%d\n", number);
	return 0;
}

int show_blank_line(struct call *call)
{
	buffer_append(call->out, "\n", 1);
	return 0;
}

int parse_seconds(struct call *call, double min, usec_t *duration)
{
	double seconds;
	const int error = parse_decimal(call->text, min, LONGEST_SECONDS, &seconds, &call->problem);

	if (error)
		problem_add(&call->problem, ", in seconds");
	else
		*duration = (usec_t)(seconds * 1000 + 0.5) * MSEC;
	return error;
}

int show_seconds(struct call *call, usec_t duration)
{
	buffer_printf(call->out, "%.11g\n", (double)duration / SECOND);
	return 0;
}
