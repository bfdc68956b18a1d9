#pragma once

#include <stdbool.h>

#include "orbitalfs/base/util.h"

/* Why something was refused, for a person: the cause, then the cure. One line, no full stop. */
struct problem {
	char text[320];
	bool incomplete; /* more input could still make it right */
};

/* Replaces the text and keeps `incomplete`: for better words on the same failure. */
void problem_reword(struct problem *problem, const char *format, ...) PRINTF_LIKE(2);

#define problem_describe(problem, ...)                                                             \
	(problem_reword(problem, __VA_ARGS__), (void)((problem)->incomplete = false))

/* Goes on with the sentence. */
void problem_add(struct problem *problem, const char *text);

/* Yields `error`, a negative errno. A macro, so that the static analyser sees which. */
#define problem_set(problem, error, ...) (problem_describe(problem, __VA_ARGS__), (error))
