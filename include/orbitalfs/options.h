/* The command line. */
#pragma once

#include <stdio.h>

#include "orbitalfs/fs/fs.h"

#define SEE_HELP "; see orbitalfs --help"

enum action {
	ACTION_MOUNT,
	ACTION_LIST,
	ACTION_MODELS,
	ACTION_HELP,
	ACTION_VERSION,
};

/* Strings point into the arguments. Paths are as given, or NULL. */
struct options {
	enum action action;
	bool foreground;
	bool has_umask;
	const char *statedir;
	struct device_options device;
	struct fs_options fs;
};

/* Cuts the arguments up in place. */
int options_parse(struct options *options, int count, char **arguments, struct problem *problem);
int options_parse_one(struct options *options, char *option, struct problem *problem);

void options_print_help(FILE *out);
void options_print_models(FILE *out);
