/*
 * The bytes on their way to the module, and the time that they take. The kernel would accept two
 * seconds' worth, and nothing urgent could pass them. So the wire closes when it is some 26 bytes
 * ahead of the module, and opens again when it has nearly drained.
 */
#pragma once

#include "orbitalfs/protocol/command.h"
#include "orbitalfs/transport/transport.h"

struct trace;
struct wire;

/* Puts one command, or text. */
void wire_put(struct wire *wire, const uint8_t *bytes, size_t count);
void wire_put_command(struct wire *wire, struct command command);

/* Whether one lost byte would make the next one an opcode. */
bool wire_exposes_next_byte(const struct wire *wire);

/* The rest is for the link. */

/* Borrows its arguments, and adds to `bytes_sent`. Release it with free(). */
struct wire *wire_create(struct transport *transport, int pace, struct trace *trace,
			 uint64_t *bytes_sent);

/* Puts bytes that belong to the command before them. */
void wire_put_data(struct wire *wire, const uint8_t *bytes, size_t count);

/* Forgets all that was put, after the transport has closed. */
void wire_reset(struct wire *wire);

/* Hands what was put to the transport. */
void wire_flush(struct wire *wire);

/* Whether the transport has refused bytes since the last call. */
bool wire_take_refusal(struct wire *wire);

/* On a polled transport, reads `count` bytes after all that was put. Else does nothing. */
void wire_fetch(struct wire *wire, size_t count);
const struct transport_traits *wire_traits(const struct wire *wire);

bool wire_is_open(struct wire *wire);
usec_t wire_opens_at(const struct wire *wire);
usec_t wire_byte_time(const struct wire *wire);

/* When the last byte that was put will have reached the module. */
usec_t wire_drains_at(const struct wire *wire);

/* How long the module takes over an answer, which adds to every patience. It is 1.5 s at most. */
usec_t wire_delay(const struct wire *wire);
void wire_set_delay(struct wire *wire, usec_t delay);

/* An answer has come. The delay follows it by a factor of two at most, as it may be a fluke. */
void wire_note_answer(struct wire *wire, usec_t asked_at);

/* When to give up on an answer to what was put, which a quick module gives within `patience`. */
usec_t wire_answer_deadline(const struct wire *wire, usec_t patience);

/* Closes the wire until it has drained and then been silent for this long. */
void wire_pause(struct wire *wire, usec_t silence);

/* Obeys the module's flow control. */
void wire_set_stopped(struct wire *wire, bool stopped);
