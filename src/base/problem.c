#include "orbitalfs/base/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

static void __attribute__((format(printf, 2, 0)))
set_text(struct problem *problem, const char *format, va_list arguments)
{
	vsnprintf(problem->text, sizeof(problem->text), format, arguments);

	/* Quoted input must not break the line or steer the reader's terminal. */
	for (char *c = problem->text; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = ' ';
}

void problem_describe(struct problem *problem, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	set_text(problem, format, arguments);
	va_end(arguments);
	problem->incomplete = false;
}

void problem_reword(struct problem *problem, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	set_text(problem, format, arguments);
	va_end(arguments);
}

void problem_add(struct problem *problem, const char *text)
{
	const size_t length = strlen(problem->text);

	snprintf(problem->text + length, sizeof(problem->text) - length, "%s", text);
}
