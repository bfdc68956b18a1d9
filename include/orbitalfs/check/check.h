/* orbitalfs --check: tries a unit without mounting it, and reports all that it finds. */
#pragma once

#include <stdio.h>

#include "orbitalfs/protocol/profile.h"

struct check_options {
	const char *device;
	struct overrides overrides;
	unsigned baud; /* 0: try each usual rate */
};

/*
 * Prints the report to `out`, and returns whether the unit can be driven as the options stand.
 * If standard input is a terminal it also asks the owner, on standard error, what the unit shows.
 * It writes no EEPROM and switches no output. SIGINT and SIGTERM cut it short.
 */
bool check_run(const struct check_options *options, FILE *out);
