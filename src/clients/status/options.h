/* The command line of orbitalfs-status. */
#pragma once

#include <stdio.h>

#include "orbitalfs/base/problem.h"

enum mode {
	MODE_GREETING,
	MODE_ALWAYS,
	MODE_OFF,
	MODE_HELP,
	MODE_VERSION,
};

struct options {
	enum mode mode;
	const char *mount; /* NULL if it was not given */
};

int options_parse(struct options *options, int count, char **arguments, struct problem *problem);
void options_print_help(FILE *out);
