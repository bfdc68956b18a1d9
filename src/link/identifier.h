/*
 * Learns what the module is, and writes that into the link's status. The handshake gives the type.
 * Then one query asks for the version, and a second for a block of data whose length tells old
 * firmware from new. An identity that is news has to be heard twice. If one of the two queries
 * has never had a usable reply and keeps failing, the module is driven without it.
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

/* The next query, without `done`. Taking its reply returns -EAGAIN until the last. */
struct query identifier_query(const struct identifier *identifier);
int identifier_take_reply(struct identifier *identifier, const struct reply *reply);

/* The query was sent, and got no reply or a broken one. */
void identifier_note_failure(struct identifier *identifier);

/* Sets the profile from the options and from what the module has said so far. */
void identifier_set_profile(struct identifier *identifier);

/*
 * Whether a module that has been silent so many times, but for what was `heard`, is to be driven
 * without answers. If so, sets the profile.
 */
bool identifier_adopt_mute(struct identifier *identifier, int silences, struct span heard);
