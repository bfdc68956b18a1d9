/* Learns what the module is: its type, its version, and by the length of a reply its generation. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/device/query.h"

struct identification {
	struct identity known; /* the type is 0 until a module has been identified */
	struct identity heard;
	struct identity heard_before;
	bool has_version;
	uint8_t data[CUSTOMER_DATA_BYTES]; /* customer data, or the serial number */
	size_t data_length;
};

/* Asks the rest, and then calls link_ready(). */
extern const struct asker identify_asker;

/* Takes the module to be this, as far as the options agree. */
void identify_adopt(struct device *device, const struct identity *identity);

/* Begins with the type that the probe found. -EMEDIUMTYPE if it is not to be driven. */
int identify_begin(struct device *device, uint8_t type, struct problem *problem);

/* Whether a module that has not answered is known to be unable to, and can be driven unheard. */
bool identify_mute_module(struct device *device);

/* Notes the module's type in the state, for a later start at which it cannot say. */
void identify_remember(struct device *device);
