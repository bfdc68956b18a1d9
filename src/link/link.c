/* Puts the link together, and decides what the wire is used for next. */
#include "orbitalfs/link/link.h"

#include <errno.h>
#include <stdlib.h>

#include "connection.h"
#include "orbitalfs/base/util.h"

/* A polled transport is read this often: for keys, or else to see that the module is there. */
#define KEY_POLL_TIME (100 * MSEC)
#define PRESENCE_POLL_TIME SECOND

struct link {
	struct link_options options;
	struct link_listener listener;
	struct transport *transport;
	struct state *state;
	struct link_status status;
	struct timer timer;

	struct trace *trace;
	struct wire *wire;
	struct key_filter *filter;
	struct key_hold *hold;
	struct exchange *exchange;
	struct search *search;
	struct connection *connection;

	usec_t refresh_at;
	usec_t poll_at;
	bool listeners_turn; /* the link's own queries and the listener's alternate */
	bool stopping;
	struct query eeprom_write; /* the listener's, while it is under way */
};

static void postpone_refresh(struct link *link)
{
	link->refresh_at = link->options.refresh ? clock_now() + link->options.refresh : NEVER;
}

static void report(void *data, enum link_event event)
{
	struct link *link = data;

	if (event == LINK_CONNECTED || event == LINK_RESYNCED)
		postpone_refresh(link);
	link->listener.event(link->listener.data, event);
}

static void handle_refresh(void *link, const struct reply *reply)
{
	if (reply)
		report(link, LINK_REFRESH);
}

static usec_t own_query_due(const struct link *link)
{
	const bool is_read = link->transport->traits->polled &&
			     link->status.profile.features & (FEATURE_KEYPAD | FEATURE_REPLIES);

	if (link->stopping)
		return NEVER;
	return MIN(link->refresh_at, is_read ? link->poll_at : NEVER);
}

static void begin_own_query(struct link *link, usec_t now)
{
	const bool has_keys = profile_has(&link->status.profile, FEATURE_KEYPAD);

	if (link->refresh_at <= now) {
		postpone_refresh(link);
		connection_ask(link->connection,
			       &(struct query){.done = handle_refresh, .data = link});
	} else {
		link->poll_at = now + (has_keys ? KEY_POLL_TIME : PRESENCE_POLL_TIME);
		key_hold_enter(link->hold, KEYS_DRAINING);
	}
}

static void handle_eeprom_write(void *data, const struct reply *reply)
{
	struct link *link = data;

	if (reply)
		state_set_number(link->state, KEY_UNFINISHED, UNKNOWN);
	link->eeprom_write.done(link->eeprom_write.data, reply);
	report(link, LINK_EEPROM_WRITTEN);
}

/* Before an EEPROM write begins, the state file says how a later start can recover from it. */
static void begin_listeners_query(struct link *link)
{
	struct query query = link->listener.next_query(link->listener.data);

	if (query.writes_eeprom) {
		if (query.moves_to)
			search_expect_move(link->search, query.moves_to);
		if (query.command.data_length)
			state_set_number(link->state, KEY_UNFINISHED,
					 (int)query.command.data_length);
		state_save(link->state);

		link->eeprom_write = query;
		query.done = handle_eeprom_write;
		query.data = link;
	}
	connection_ask(link->connection, &query);
}

/* Begins a query and returns NEVER, or returns when the next is due. */
static usec_t begin_query(struct link *link)
{
	const bool ready = connection_state(link->connection) == CONNECTION_READY;
	const usec_t own = ready ? own_query_due(link) : 0;
	const usec_t listeners = ready ? link->listener.query_due(link->listener.data) : NEVER;
	const usec_t burst_end = key_filter_burst_end(link->filter);
	const usec_t due = MAX(MIN(own, listeners), burst_end);
	const usec_t now = clock_now();

	if (due > now)
		return due;

	link->listeners_turn = listeners <= now && (own > now || !link->listeners_turn);
	if (!ready)
		connection_identify(link->connection);
	else if (link->listeners_turn)
		begin_listeners_query(link);
	else
		begin_own_query(link, now);
	return NEVER;
}

/* Sends what the wire has room for, queries first. Returns when there may be more to send. */
static usec_t fill_wire(struct link *link)
{
	while (connection_state(link->connection) >= CONNECTION_IDENTIFYING) {
		if (!wire_is_open(link->wire))
			return wire_opens_at(link->wire);

		const usec_t due = exchange_is_free(link->exchange) ? begin_query(link) : NEVER;
		if (exchange_send(link->exchange))
			continue;
		if (connection_state(link->connection) != CONNECTION_READY ||
		    !link->listener.writable(link->listener.data, link->wire,
					     exchange_is_crowded(link->exchange)))
			return due;
	}
	return NEVER;
}

/* Bytes that the transport refuses are lost like any others, so the module is checked. */
static void run(struct link *link)
{
	const usec_t more_at = fill_wire(link);
	const usec_t deadline = connection_deadline(link->connection);

	wire_flush(link->wire);
	trace_flush(link->trace, more_at == wire_opens_at(link->wire),
		    exchange_expects_reply(link->exchange));
	timer_set(&link->timer, MIN(more_at, deadline));
	if (wire_take_refusal(link->wire))
		link_refresh(link);
}

static void handle_timer(void *data)
{
	struct link *link = data;

	if (connection_deadline(link->connection) <= clock_now())
		connection_expire(link->connection);
	run(link);
}

static enum traced_input classify(const struct link *link, uint8_t byte)
{
	if (connection_state(link->connection) == CONNECTION_HANDSHAKE)
		return TRACED_HANDSHAKE;
	if (exchange_expects_reply(link->exchange))
		return TRACED_REPLY;
	if (key_filter_is_key(link->filter, byte))
		return TRACED_KEY;
	return byte == NO_KEY ? TRACED_NO_KEY : TRACED_OTHER;
}

static void handle_received(void *data, const uint8_t *bytes, size_t count)
{
	struct link *link = data;

	for (size_t i = 0; i < count; i++) {
		trace_received(link->trace, bytes[i], classify(link, bytes[i]),
			       key_filter_is_key(link->filter, bytes[i]));
		connection_receive(link->connection, bytes[i]);
	}
	trace_flush(link->trace, true, exchange_expects_reply(link->exchange));
	run(link);
}

static void handle_data_lost(void *data)
{
	struct link *link = data;

	if (connection_state(link->connection) >= CONNECTION_IDENTIFYING)
		link_resync(link);
}

static void handle_failed(void *data, int error)
{
	struct link *link = data;

	connection_close(link->connection, error);
	link_wake(link);
}

struct link *link_create(const struct link_options *options, struct loop *loop,
			 struct transport *transport, struct state *state,
			 const struct link_listener *listener)
{
	struct link *link = CLONE(struct link, *options, *listener, transport, state,
				  {.error = -EAGAIN, .has_address = transport->traits->addressed});

	if (!link)
		return NULL;

	timer_init(&link->timer, loop, handle_timer, link);
	transport->urgent_byte = FLOW_STOP;
	transport->listener =
		(struct transport_listener){handle_received, handle_data_lost, handle_failed, link};

	link->trace = trace_create(options->trace, &link->status.profile);
	link->wire = wire_create(transport, options->pace, link->trace, &link->status.bytes_sent);
	link->filter = key_filter_create(&link->listener, &link->status.stray_bytes);
	link->hold = key_hold_create(link->wire, link->filter);
	link->exchange = exchange_create(link->wire, link->hold, link->filter, &link->status);
	link->search = search_create(options->baud, transport, state);
	link->connection = connection_create(&(struct connection_needs){
		&link->options, transport, state, &link->status, link->trace, link->wire,
		link->filter, link->exchange, link->search, report, link});
	if (link->wire && link->filter && link->hold && link->exchange && link->search &&
	    link->connection)
		return link;

	link_destroy(link);
	return NULL;
}

void link_destroy(struct link *link)
{
	link->transport->ops->close(link->transport);
	timer_cancel(&link->timer);
	connection_destroy(link->connection);
	free(link->search);
	free(link->exchange);
	free(link->hold);
	free(link->filter);
	free(link->wire);
	trace_destroy(link->trace);
	free(link);
}

const struct link_status *link_status(const struct link *link)
{
	return &link->status;
}

void link_wake(struct link *link)
{
	timer_set(&link->timer, 0);
}

void link_assume_model(struct link *link)
{
	connection_assume_model(link->connection);
}

void link_set_key_codes(struct link *link, const bool is_code[KEY_CODE_COUNT])
{
	key_filter_set_codes(link->filter, is_code);
}

void link_set_secret(struct link *link, bool secret)
{
	trace_set_secret(link->trace, secret);
}

void link_set_mute(struct link *link, bool mute)
{
	if (link->status.mute && !mute)
		link_resync(link);
	link->status.mute = mute;
}

void link_resync(struct link *link)
{
	connection_resync(link->connection);
	link_wake(link);
}

void link_refresh(struct link *link)
{
	link->refresh_at = 0;
	link_wake(link);
}

int link_check_move(struct link *link, unsigned baud_or_address, struct problem *problem)
{
	if (baud_or_address == link->transport->baud_or_address)
		return 0;
	return link->transport->ops->check_baud_or_address(link->transport, baud_or_address,
							   problem);
}

struct wire *link_silent_wire(struct link *link)
{
	const bool is_open = connection_state(link->connection) == CONNECTION_HANDSHAKE;

	return is_open && link->status.error == -ETIMEDOUT ? link->wire : NULL;
}

usec_t link_drains_at(const struct link *link)
{
	return wire_drains_at(link->wire);
}

void link_stop(struct link *link)
{
	link->stopping = true;
}

bool link_is_idle(const struct link *link)
{
	return exchange_is_free(link->exchange) && key_hold_state(link->hold) == KEYS_FREE;
}
