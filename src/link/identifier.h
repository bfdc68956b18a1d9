/*
 * Learns what the module is, and writes that into the link's status. The handshake gives the type.
 * Then one query asks for the version, and a second for a block of data whose length tells old
 * firmware from new. An identity that is news has to be heard twice.
 */
#pragma once

#include "orbitalfs/link/link.h"

/* Borrows its arguments. Release it with free(). */
struct identifier *identifier_create(const struct overrides *overrides,
				     const struct transport_traits *traits,
				     const struct state *state, struct link_status *status);

/* Begins with the type that the handshake found. -EMEDIUMTYPE if it is not to be driven. */
int identifier_begin(struct identifier *identifier, uint8_t type, struct problem *problem);
uint8_t identifier_type(const struct identifier *identifier);

/* The next query, without `done`. Taking its reply returns -EAGAIN for more, -EIO, or 0. */
struct query identifier_query(const struct identifier *identifier);
int identifier_take_reply(struct identifier *identifier, const struct reply *reply);

/* Sets the profile from the options and from what the module has said so far. */
void identifier_set_profile(struct identifier *identifier);

/* Whether a module that has been silent so many times is known to be mute. If so, adopts it. */
bool identifier_adopt_mute(struct identifier *identifier, int silences);
