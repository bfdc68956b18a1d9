/* The command line of orbitalfs-ask. Values stay text, for the question to check. */
#pragma once

#include <stdio.h>

#include "orbitalfs/base/clock.h"
#include "orbitalfs/base/problem.h"

#define SEE_HELP "; see orbitalfs-ask --help"

enum command {
	COMMAND_CHOOSE,
	COMMAND_CONFIRM,
	COMMAND_NUMBER,
	COMMAND_TEXT,
	COMMAND_IP,
	COMMAND_PIN,
	COMMAND_LEARN,
	COMMAND_HELP,
	COMMAND_VERSION,
};

/* An option that was not given is NULL. */
struct options {
	enum command command;
	const char *mount;
	const char *title;
	const char *initial; /* --default; NULL if it is empty too */
	const char *min;
	const char *max;
	const char *step;
	usec_t timeout; /* 0 for none */
	char **operands;
	int operand_count;
};

int options_parse(struct options *options, int count, char **arguments, struct problem *problem);
void options_print_help(FILE *out);
