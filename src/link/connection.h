/*
 * Finds the module and keeps it:
 *
 *   CLOSED       the port is tried every half second
 *   HANDSHAKE    the module is asked for its type, at each rate or address that it may have
 *   IDENTIFYING  it is asked for its firmware
 *   READY        the listener may send and ask
 *
 * Any loss of bytes goes back to HANDSHAKE, and a port that fails to CLOSED. Being online is
 * another matter: it begins at READY, and ends only when the port fails, another model answers, or
 * the module has been silent several times. So a lost byte never shows in `status`. A write-only
 * module goes from HANDSHAKE straight to READY, with nothing asked.
 */
#pragma once

#include "exchange.h"
#include "search.h"
#include "trace.h"

enum connection_state {
	CONNECTION_CLOSED,
	CONNECTION_HANDSHAKE,
	CONNECTION_IDENTIFYING,
	CONNECTION_READY,
};

/* What the connection works with. It borrows them all. */
struct connection_needs {
	const struct link_options *options;
	struct transport *transport;
	struct state *state;
	struct link_status *status;
	struct trace *trace;
	struct wire *wire;
	struct key_filter *filter;
	struct exchange *exchange;
	struct search *search;
	void (*event)(void *data, enum link_event event);
	void *data;
};

struct connection *connection_create(const struct connection_needs *needs);
void connection_destroy(struct connection *connection);
enum connection_state connection_state(const struct connection *connection);

/* Call connection_expire() at the deadline, which may be NEVER. */
usec_t connection_deadline(const struct connection *connection);
void connection_expire(struct connection *connection);
void connection_receive(struct connection *connection, uint8_t byte);

/* Begins the next query of identification. */
void connection_identify(struct connection *connection);

/* Begins a query with the module's type for its fence. */
void connection_ask(struct connection *connection, const struct query *query);

void connection_assume_model(struct connection *connection);
void connection_resync(struct connection *connection);

/* Closes a transport that has failed, and goes offline. */
void connection_close(struct connection *connection, int error);
