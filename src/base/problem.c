#include "orbitalfs/base/problem.h"

#include <ctype.h>
#include <stdarg.h>
#include <stdio.h>

void problem_reword(struct problem *problem, const char *format, ...)
{
	char text[sizeof(problem->text)] = "";
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(text, sizeof(text), format, arguments);
	va_end(arguments);

	/* Quoted input must not break the line or steer the reader's terminal. */
	for (size_t i = 0; i < sizeof(text); i++)
		problem->text[i] = text[i] && iscntrl((unsigned char)text[i]) ? ' ' : text[i];
}
