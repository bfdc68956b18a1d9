/* What the user says about the module and the way to it. */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/protocol/profile.h"

enum {
	BAUD_STORED = 0, /* the rate in the state file, else the factory's */
	BAUD_AUTO = -1,  /* try every standard rate */
};

enum {
	/* No module is known to keep up with more than 19200 baud, whatever its port can do. */
	PACE_USUAL = 1920,
	PACE_GENERIC = 700, /* some home-built units take 1.3 ms to draw a character */
	PACE_WIRE = 1000000,
};

struct link_options {
	const char *name; /* the command line's DEVICE */
	struct overrides overrides;
	int baud;
	usec_t refresh; /* 0: never */
	int pace;       /* the most bytes a second to send */
	int trace;      /* the descriptor of the trace file, or 0 for none */
};
