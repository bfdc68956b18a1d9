/*
 * Talking to a module one step at a time: each call returns when its step is over. The daemon's
 * link hides stray bytes and tries again, whereas this hands over exactly what came.
 */
#pragma once

#include "orbitalfs/protocol/command.h"
#include "orbitalfs/protocol/reply.h"
#include "orbitalfs/transport/transport.h"

struct answer {
	uint8_t bytes[REPLY_LIMIT];
	size_t length;
	usec_t delay; /* from sending the question until the first byte */
};

struct dialogue;

/* A `baud` of 0 leaves the transport at its default. */
int dialogue_open(struct dialogue **opened, const char *device, unsigned baud,
		  struct problem *problem);
void dialogue_close(struct dialogue *dialogue);

struct transport *dialogue_transport(const struct dialogue *dialogue);

/* Not 0 once the device has gone or a signal has come. Every step then ends at once. */
int dialogue_error(const struct dialogue *dialogue);

/* How often the transport has reported lost or damaged bytes. */
unsigned dialogue_losses(const struct dialogue *dialogue);

/* Returns as soon as the transport has taken the bytes. */
void dialogue_send(struct dialogue *dialogue, struct command command);

/* Waits until all that was sent is out, and then for `time`. Input is kept for the next answer. */
void dialogue_pause(struct dialogue *dialogue, usec_t time);

/*
 * Takes all input so far, waiting up to `patience` for the first byte and then until none has come
 * for `quiet`. The delay counts from the first byte sent since the last answer.
 */
void dialogue_listen(struct dialogue *dialogue, usec_t patience, usec_t quiet,
		     struct answer *answer);

/* On a polled transport, where the module cannot speak unasked: reads this many bytes. */
void dialogue_fetch(struct dialogue *dialogue, size_t count, struct answer *answer);
