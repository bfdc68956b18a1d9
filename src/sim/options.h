#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/sim/model.h"

enum sim_action {
	SIM_RUN,
	SIM_ASK,
	SIM_EXIT, /* what was asked for has been printed */
};

struct sim_options {
	enum sim_action action;
	const char *model;
	const char *firmware;
	const char *link;
	const char *socket;
	const char *mountpoint;
	const char *mount_options;
	const char *control;
	bool quiet;
	struct buffer commands; /* a line each: those of --do, or the one of --ask */
};

/* The caller finishes `commands`, even after a failure. */
int sim_options_parse(struct sim_options *options, int argc, char **argv, struct problem *problem);
