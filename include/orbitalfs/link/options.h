/* What the user says about the module and the way to it. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/protocol/profile.h"

enum {
	BAUD_STORED = 0, /* the rate in the state file, else the factory's */
	BAUD_AUTO = -1,  /* try every standard rate */
};

struct link_options {
	const char *name; /* the command line's DEVICE */
	struct overrides overrides;
	int baud;
	usec_t refresh; /* 0: never */
};
