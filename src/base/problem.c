#include "orbitalfs/base/problem.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

void problem_reword(struct problem *problem, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(problem->text, sizeof(problem->text), format, arguments);
	va_end(arguments);

	/* Quoted input must not break the line or steer the reader's terminal. */
	for (char *c = problem->text; *c; c++)
		if ((unsigned char)*c < ' ' || *c == 0x7f)
			*c = ' ';
}

void problem_add(struct problem *problem, const char *text)
{
	const size_t length = strlen(problem->text);

	snprintf(problem->text + length, sizeof(problem->text) - length, "%s", text);
}
