#include "connection.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "diagnosis.h"
#include "handshake.h"
#include "identifier.h"
#include "orbitalfs/base/log.h"
#include "orbitalfs/base/util.h"

/* Other makers' units may be starting when the port opens, and some stall again at a first byte. */
#define BOOT_TIME (2 * SECOND)
#define FIRST_BYTE_TIME (300 * MSEC)

#define LEAST_RAISED_DELAY (250 * MSEC)

enum {
	ATTEMPTS = 3,
	IDENTIFY_ATTEMPTS = 7, /* enough to give up on polls, and then on one question */
};

struct connection {
	struct connection_needs uses;
	struct handshake *handshake;
	struct identifier *identifier;

	enum connection_state state;
	int failures; /* to open the port or to get an answer, in a row */
	int failed_identifications;
	char nonsense[8]; /* the start of the last that came in place of an answer */
	size_t nonsense_length;
	usec_t open_at;
};

struct connection *connection_create(const struct connection_needs *needs)
{
	struct connection *connection = CLONE(struct connection, .uses = *needs);

	if (!connection)
		return NULL;

	connection->handshake = handshake_create(needs->wire, needs->filter, needs->status);
	connection->identifier = identifier_create(
		&needs->options->overrides, needs->transport->traits, needs->state, needs->status);
	if (connection->handshake && connection->identifier)
		return connection;

	connection_destroy(connection);
	return NULL;
}

void connection_destroy(struct connection *connection)
{
	if (!connection)
		return;

	free(connection->handshake);
	free(connection->identifier);
	free(connection);
}

enum connection_state connection_state(const struct connection *connection)
{
	return connection->state;
}

static void report(const struct connection *connection, enum link_event event)
{
	connection->uses.event(connection->uses.data, event);
}

/* However long it lasts, an absence is one line in the log, and a wrong module one more. */
static void go_offline(struct connection *connection, int error, const struct problem *problem)
{
	struct link_status *status = connection->uses.status;
	const bool is_news = status->online || (error == -EMEDIUMTYPE && status->error != error &&
						status->error != -EAGAIN);

	status->error = error;
	status->problem = *problem;
	if (!is_news)
		return;

	log_warning("offline: %s", problem->text);
	trace_note(connection->uses.trace, "offline: %s", problem->text);
	status->online = false;
	report(connection, LINK_LOST);
}

static void become_ready(struct connection *connection, bool mute)
{
	struct link_status *status = connection->uses.status;
	const bool was_online = status->online;

	if (!was_online && status->error != -EAGAIN) {
		log_info("online: %s on %s", status->profile.model->name,
			 connection->uses.options->name);
		status->reconnects++;
	}

	connection->state = CONNECTION_READY;
	connection->failures = 0;
	connection->failed_identifications = 0;
	connection->nonsense_length = 0;
	status->online = true;
	status->mute = mute;
	status->error = 0;
	status->baud_or_address = connection->uses.transport->baud_or_address;

	if (profile_has(&status->profile, FEATURE_KEYPAD))
		transport_expect_keys(connection->uses.transport);
	trace_note(connection->uses.trace, "ready: %s, %s firmware, answers in %d ms",
		   status->profile.model->name,
		   status->profile.firmware == FIRMWARE_NEW ? "new" : "old",
		   (int)(wire_delay(connection->uses.wire) / MSEC));
	search_end(connection->uses.search);
	state_set_number(connection->uses.state, KEY_UNFINISHED, UNKNOWN);
	report(connection, was_online ? LINK_RESYNCED : LINK_CONNECTED);
}

void connection_assume_model(struct connection *connection)
{
	identifier_set_profile(connection->identifier);
	report(connection, LINK_MODEL_ASSUMED);
}

/* The module is offline once every rate has been tried, or the one that baud=auto had found. */
static void count_silence(struct connection *connection)
{
	const bool had_found_rate =
		connection->uses.options->baud == BAUD_AUTO && connection->uses.status->online;
	const int attempts = 2 * search_count(connection->uses.search) + 1;
	struct problem problem;

	if (++connection->failures < (had_found_rate ? ATTEMPTS : attempts))
		return;

	diagnose_silence(&problem, connection->uses.options,
			 connection->uses.transport->traits->polled,
			 search_choose(connection->uses.search, 0),
			 (struct span){connection->nonsense, connection->nonsense_length});
	go_offline(connection, -ETIMEDOUT, &problem);
}

/* The module answers the handshake but not what follows. It may be slower than it seemed. */
static void count_failed_identification(struct connection *connection, bool was_asked)
{
	struct wire *wire = connection->uses.wire;
	struct problem problem;

	wire_set_delay(wire, MAX(2 * wire_delay(wire), LEAST_RAISED_DELAY));
	if (was_asked)
		identifier_note_failure(connection->identifier);
	if (++connection->failed_identifications < IDENTIFY_ATTEMPTS)
		return;

	problem_describe(
		&problem,
		"the module on %.100s gives type 0x%02x, and then only nonsense; check the "
		"cable, or try -o write_only,model=NAME",
		connection->uses.options->name, identifier_type(connection->identifier));
	go_offline(connection, -ETIMEDOUT, &problem);
}

/* Whether the user has named a model with any of these traits. */
static bool model_has(const struct connection *connection, unsigned traits)
{
	const struct model *model = connection->uses.options->overrides.model;

	return model && model->traits & traits;
}

void connection_resync(struct connection *connection)
{
	const enum connection_state was = connection->state;
	const usec_t delay =
		was == CONNECTION_CLOSED && model_has(connection, TRAIT_GENERIC | TRAIT_BACKPACK)
			? BOOT_TIME
			: 0;

	connection->state = CONNECTION_HANDSHAKE;
	connection->uses.status->resyncs += was == CONNECTION_READY;

	const bool reply_owed = exchange_abort(connection->uses.exchange);
	const int filler = state_get_number(connection->uses.state, KEY_UNFINISHED);

	if (was == CONNECTION_IDENTIFYING)
		count_failed_identification(connection, reply_owed);
	handshake_begin(connection->handshake, delay, CLAMP(filler, 0, COMMAND_LIMIT), reply_owed);
}

static void wait_to_reopen(struct connection *connection)
{
	connection->state = CONNECTION_CLOSED;
	connection->failures++;
	connection->open_at = clock_now() + RETRY_TIME;
}

static void open_port(struct connection *connection)
{
	struct transport *transport = connection->uses.transport;
	struct search *search = connection->uses.search;
	struct problem problem;

	transport->baud_or_address = search_choose(search, connection->failures);

	const int error = transport->ops->open(transport, &problem);
	if (!error) {
		if (transport->traits->addressed)
			search_prefer_present(search);
		connection->failures = 0;
		connection_resync(connection);
		return;
	}

	/* A daemon that is leaving may hold the port, or the module be at its other address. */
	const bool may_open_soon =
		error == -EBUSY || (transport->traits->addressed && search_count(search) > 1);
	wait_to_reopen(connection);
	if (!may_open_soon || connection->failures > ATTEMPTS)
		go_offline(connection, error, &problem);
}

void connection_close(struct connection *connection, int error)
{
	struct problem problem;

	connection->uses.transport->ops->close(connection->uses.transport);
	wait_to_reopen(connection);
	exchange_abort(connection->uses.exchange);
	wire_reset(connection->uses.wire);

	problem_describe(&problem, "%s has gone (%s); check power and cable",
			 connection->uses.options->name, strerror(-error));
	go_offline(connection, -ENOENT, &problem);
}

static void start_write_only(struct connection *connection)
{
	if (model_has(connection, TRAIT_GENERIC)) {
		wire_put_command(connection->uses.wire, command_move(0, 0));
		wire_pause(connection->uses.wire, FIRST_BYTE_TIME);
	}
	identifier_set_profile(connection->identifier);
	become_ready(connection, true);
}

/* Before the first verdict, the likeliest rate gets the time that a slow or starting unit needs. */
static bool must_be_patient(const struct connection *connection)
{
	const int failures = connection->failures;

	return connection->uses.status->error == -EAGAIN &&
	       !connection->uses.transport->traits->polled &&
	       (failures == 1 || (failures == 2 && search_count(connection->uses.search) == 1));
}

static void ask_type(struct connection *connection)
{
	struct transport *transport = connection->uses.transport;
	const unsigned choice = search_choose(connection->uses.search, connection->failures);

	if (choice != transport->baud_or_address)
		transport->ops->set_baud_or_address(transport, choice);
	trace_note(connection->uses.trace,
		   transport->traits->addressed ? "at address 0x%02x" : "at %u baud", choice);

	if (connection->uses.options->overrides.write_only ||
	    connection->uses.status->identity.damaged)
		start_write_only(connection);
	else if (transport->traits->polled &&
		 identifier_adopt_mute(connection->identifier, connection->failures, span_of("")))
		become_ready(connection, true);
	else
		handshake_ask(connection->handshake, must_be_patient(connection));
}

/* Bytes are taken for keys only if all are key codes, and the rate is the expected one. */
static void handle_silence(struct connection *connection)
{
	const struct span heard = handshake_heard(connection->handshake);
	const bool only_keys = handshake_heard_only_keys(connection->handshake);

	if (only_keys && connection->uses.transport->baud_or_address ==
				 search_choose(connection->uses.search, 0))
		handshake_pass_on_keys(connection->handshake,
				       connection->uses.status->identity.type);
	if (!only_keys && heard.length) {
		connection->nonsense_length = MIN(heard.length, sizeof(connection->nonsense));
		memcpy(connection->nonsense, heard.bytes, connection->nonsense_length);
	}

	if (identifier_adopt_mute(connection->identifier, connection->failures, heard)) {
		become_ready(connection, true);
		return;
	}
	count_silence(connection);
	ask_type(connection);
}

static void handle_type(struct connection *connection, uint8_t type)
{
	struct problem problem;
	const int error = identifier_begin(connection->identifier, type, &problem);

	if (error) {
		go_offline(connection, error, &problem);
		handshake_begin(connection->handshake, RETRY_TIME, 0, false);
		return;
	}

	if (!connection->uses.status->identity.type)
		report(connection, LINK_MODEL_FOUND);
	handshake_pass_on_keys(connection->handshake, type);
	connection->state = CONNECTION_IDENTIFYING;
	connection->uses.status->mute = false;
}

static void step_handshake(struct connection *connection)
{
	switch (handshake_expire(connection->handshake)) {
	case HANDSHAKE_WAITING:
		break;
	case HANDSHAKE_CAN_ASK:
		ask_type(connection);
		break;
	case HANDSHAKE_SILENCE:
		handle_silence(connection);
		break;
	case HANDSHAKE_ANSWERED:
		handle_type(connection, handshake_type(connection->handshake));
		break;
	}
}

static void handle_identity(void *data, const struct reply *reply)
{
	struct connection *connection = data;

	if (reply && identifier_take_reply(connection->identifier, reply) == 0)
		become_ready(connection, false);
}

void connection_ask(struct connection *connection, const struct query *query)
{
	exchange_begin(connection->uses.exchange, query, identifier_type(connection->identifier));
}

void connection_identify(struct connection *connection)
{
	struct query query = identifier_query(connection->identifier);

	query.done = handle_identity;
	query.data = connection;
	connection_ask(connection, &query);
}

usec_t connection_deadline(const struct connection *connection)
{
	if (connection->state == CONNECTION_CLOSED)
		return connection->open_at;
	if (connection->state == CONNECTION_HANDSHAKE)
		return handshake_deadline(connection->handshake);
	return exchange_deadline(connection->uses.exchange);
}

void connection_expire(struct connection *connection)
{
	if (connection->state == CONNECTION_CLOSED)
		open_port(connection);
	else if (connection->state == CONNECTION_HANDSHAKE)
		step_handshake(connection);
	else if (exchange_expire(connection->uses.exchange))
		connection_resync(connection);
}

void connection_receive(struct connection *connection, uint8_t byte)
{
	struct exchange *exchange = connection->uses.exchange;
	const bool is_late_type = connection->state == CONNECTION_IDENTIFYING &&
				  byte == identifier_type(connection->identifier) &&
				  !exchange_expects_reply(exchange);

	if (connection->state == CONNECTION_HANDSHAKE)
		handshake_receive(connection->handshake, byte);
	else if (!is_late_type && exchange_receive(exchange, byte))
		connection_resync(connection);
}
