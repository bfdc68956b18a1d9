/* The command line. */
#pragma once

#include <limits.h>
#include <stdio.h>

#include "orbitalfs/fs/fs.h"

#define SEE_HELP "; see orbitalfs --help"
#define UMASK_NOT_GIVEN ((mode_t)-1)

enum action {
	ACTION_MOUNT,
	ACTION_CHECK,
	ACTION_LIST,
	ACTION_MODELS,
	ACTION_HELP,
	ACTION_VERSION,
};

/* Paths are as given, or empty. */
struct options {
	enum action action;
	bool foreground;
	char statedir[PATH_MAX];
	char rundir[PATH_MAX];
	char trace[PATH_MAX];
	struct device_options device;
	struct fs_options fs;
};

int options_parse(struct options *options, int count, char **arguments, struct problem *problem);
int options_parse_one(struct options *options, struct span text, struct problem *problem);

/* After the last option: fills in the defaults that depend on others, and refuses conflicts. */
int options_complete(struct options *options, struct problem *problem);

void options_print_help(FILE *out);
void options_print_models(FILE *out);
