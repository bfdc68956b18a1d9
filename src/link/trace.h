/*
 * The trace file: a line for each command, run of text, reply and key. A line has the seconds from
 * the start to its last byte, > for sent or < for received, the bytes in hex, and after a # what
 * they mean. Every function here does nothing with a NULL trace.
 */
#pragma once

#include "orbitalfs/base/util.h"
#include "orbitalfs/protocol/profile.h"

enum traced_input {
	TRACED_HANDSHAKE,
	TRACED_REPLY,
	TRACED_KEY,
	TRACED_NO_KEY,
	TRACED_OTHER,
};

/* Borrows the descriptor and the profile. Returns NULL if the descriptor is 0. */
struct trace *trace_create(int fd, const struct profile *profile);
void trace_destroy(struct trace *trace);

/* While this is on, text and all that may be a key are shown as ** for each byte. */
void trace_set_secret(struct trace *trace, bool secret);

/* Commands or text; and bytes that belong to the command before them. */
void trace_sent(struct trace *trace, const uint8_t *bytes, size_t count);
void trace_sent_data(struct trace *trace, const uint8_t *bytes, size_t count);
void trace_received(struct trace *trace, uint8_t byte, enum traced_input kind, bool may_be_key);

/* Ends the open line of each direction, unless more of it is to come. */
void trace_flush(struct trace *trace, bool more_to_send, bool more_to_receive);

/* Adds a line without bytes. */
void trace_note(struct trace *trace, const char *format, ...) PRINTF_LIKE(2);
