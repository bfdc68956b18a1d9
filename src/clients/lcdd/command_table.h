/* What the files that carry out commands have in common. */
#pragma once

#include "server.h"

struct request {
	struct server *server;
	struct client *client;
	const char *const *words; /* those after the command's name, up to a NULL */
	struct problem problem;
};

/* A handler returns 0 for `success`, a negative errno with `problem` set for `huh?`, or this. */
enum { ALREADY_ANSWERED = 1 };

struct lcd_command {
	const char *name; /* NULL ends a table */
	int (*handle)(struct request *request);
	int least_words;
	int most_words;
	const char *usage;
};

extern const struct lcd_command screen_commands[];
extern const struct lcd_command menu_commands[];
