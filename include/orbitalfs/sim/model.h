/* The modules that can be simulated. Nothing here is shared with the daemon's own table. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/base/span.h"

enum {
	SIM_MAX_COLUMNS = 40,
	SIM_MAX_ROWS = 6,
	SIM_MAX_CELLS = 160,
	SIM_MAX_KEYS = 25,
	SIM_MAX_OUTPUTS = 7,
	SIM_MAX_FANS = 4,
};

enum sim_generation {
	SIM_OLD,
	SIM_NEW,
	SIM_EARLIEST, /* old, and silent when asked for its version or serial number */
	SIM_MIDDLE,   /* the old commands, and Remember */
};

/* What decides whether a module has a command. */
enum sim_trait {
	SIM_HAS_VFD = 1 << 0,
	SIM_HAS_LCD = 1 << 1,
	SIM_HAS_OLD_FIRMWARE = 1 << 2,
	SIM_HAS_NEW_FIRMWARE = 1 << 3,
	SIM_HAS_KEYPAD = 1 << 4,
	SIM_HAS_FANS = 1 << 5,
	SIM_HAS_ONEWIRE = 1 << 6,
	SIM_HAS_PORTS = 1 << 7, /* a baud rate and an I2C address that can be changed */
	SIM_HAS_REMEMBER = 1 << 8,
	SIM_HAS_UNDERLINE = 1 << 9,
	SIM_HAS_FLOW_CONTROL = 1 << 10,
	SIM_HAS_NUMBERED_OUTPUTS = 1 << 11,
	SIM_HAS_PLED = 1 << 12,          /* or OLED */
	SIM_HAS_DIMMER = 1 << 13,        /* a brightness from 0 to 255 */
	SIM_HAS_LIGHTS = 1 << 14,        /* a backlight in colour, and a lit keypad */
	SIM_MAY_HAVE_REMEMBER = 1 << 15, /* the model was also sold with the middle generation */
};

struct sim_model {
	const char *name;
	uint8_t type;
	int columns;
	int rows;
	int keys;
	int outputs;
	int fans;
	enum sim_generation generation;
	unsigned traits;
	const struct sim_clone *clone; /* NULL for Matrix Orbital's own firmware */
};

/*
 * Looks a model up by name, in any letter case. `firmware` is earliest, old, middle or new, or
 * empty for the generation that the model usually has. The caller may then change `type`.
 */
int sim_model_find(struct span name, struct span firmware, struct sim_model *model,
		   struct problem *problem);

/* NULL after the last. */
const char *sim_model_name(size_t index);

bool sim_model_has(const struct sim_model *model, unsigned traits);
