/*
 * Asks for the type of a module whose parser may be anywhere, and whose keys cannot be held. It
 * waits until the wire is open, and sends filler if an EEPROM write was cut short. Then it asks for
 * the type several times in a row, and picks the answer from among whatever else arrives. The
 * gaps between the answers are the module's delay, by which the link's patience goes from then on.
 */
#pragma once

#include "key_filter.h"

#define RETRY_TIME (500 * MSEC)

/* Release it with free(). */
struct handshake *handshake_create(struct wire *wire, struct key_filter *filter,
				   const struct link_status *status);

/*
 * Starts over, no sooner than `delay` from now. `filler` is how many bytes the module may be
 * waiting for. With `reply_owed`, all that arrives until a type is accepted may be a reply, so none
 * of it is a key.
 */
void handshake_begin(struct handshake *handshake, usec_t delay, int filler, bool reply_owed);
void handshake_receive(struct handshake *handshake, uint8_t byte);
usec_t handshake_deadline(const struct handshake *handshake);

enum handshake_step {
	HANDSHAKE_WAITING,  /* for the next deadline */
	HANDSHAKE_CAN_ASK,  /* for the first time */
	HANDSHAKE_SILENCE,  /* the last request got no answer */
	HANDSHAKE_ANSWERED, /* with handshake_type() */
};

/* Call it at the deadline. */
enum handshake_step handshake_expire(struct handshake *handshake);

/* With `patient`, it waits as long as the slowest module could take. */
void handshake_ask(struct handshake *handshake, bool patient);

/* What has arrived since the last request, and the type in it or else 0. */
struct span handshake_heard(const struct handshake *handshake);
uint8_t handshake_type(const struct handshake *handshake);

/* Whether all that was heard is keys, or stray answers from the module that we know. */
bool handshake_heard_only_keys(const struct handshake *handshake);

/* Reports the keys among what was heard, which are all the bytes but `type`. */
void handshake_pass_on_keys(struct handshake *handshake, uint8_t type);
