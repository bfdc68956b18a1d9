#pragma once

#include <stdbool.h>

#include "orbitalfs/base/util.h"

/* Why something was refused, for a person: the cause, then the cure. One line, no full stop. */
struct problem {
	char text[320];
	bool incomplete; /* more input could still make it right */
};

/* Replaces the text, which may be an argument, and keeps `incomplete`: for the same failure. */
void problem_reword(struct problem *problem, const char *format, ...) PRINTF_LIKE(2);

#define problem_describe(problem, ...)                                                             \
	(problem_reword(problem, __VA_ARGS__), (void)((problem)->incomplete = false))

/* Goes on with the sentence. */
#define problem_add(problem, more) problem_reword(problem, "%s%s", (problem)->text, more)

/* Yields -EINVAL for malformed text, and says whether more input could make it right. */
#define problem_refuse(problem, is_incomplete, ...)                                                \
	((problem)->incomplete = (is_incomplete), problem_reword(problem, __VA_ARGS__), -EINVAL)

/* Yields `error`, a negative errno. A macro, so that the static analyser sees which. */
#define problem_set(problem, error, ...) (problem_describe(problem, __VA_ARGS__), (error))
