/* Lines, numbers and seconds, as many files show and parse them. */
#include "files.h"

int show_text(struct call *call, struct span text)
{
	buffer_append(call->out, text.bytes, text.length);
	return 0;
}

int show_blank_line(struct call *call)
{
	return show_text(call, span_of("\n"));
}

int show_number(struct call *call, int number)
{
	return number == UNKNOWN ? 0 : show_line(call, "%d", number);
}

int show_seconds(struct call *call, usec_t duration)
{
	return show_line(call, "%.11g", (double)duration / SECOND);
}

int parse_in_range(struct call *call)
{
	const struct file *file = call->node->file;

	return parse_number(call->text, (int)file->min, file->max, &call->value.number,
			    &call->problem);
}

int parse_seconds(struct call *call)
{
	double seconds = 0;
	const int error = parse_decimal(call->text, call->node->file->min, LONGEST_SECONDS,
					&seconds, &call->problem);

	if (error)
		problem_add(&call->problem, ", in seconds");
	call->value.duration = (usec_t)(seconds * 1000 + 0.5) * MSEC;
	return error;
}

int show_hidden_link(struct call *call)
{
	buffer_printf(call->out, ".%s", call->node->name);
	return 0;
}
