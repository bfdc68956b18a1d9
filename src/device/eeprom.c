/*
 * Writes fields to the module's EEPROM, in order. A value is in the state file before its first
 * byte is sent, and stays marked as unsent there until the module has confirmed it, so that a later
 * start can finish the write. The first field in the queue is:
 *
 *   WAITING   for its turn, or for another attempt
 *   SENDING   as a query, whose fence confirms it
 *   CHECKING  if it can be read back: the link identifies the module again, and so reads it
 */
#include <stdio.h>

#include "orbitalfs/base/log.h"
#include "parts.h"

enum {
	ATTEMPTS = 3,
	NUMBER_SIZE = 16,
};

struct eeprom {
	struct context *context;
	const struct fields *fields;
	struct data_lock *lock;
	struct settings *settings;

	enum field queue[FIELD_COUNT + 1]; /* the first may be on its way, and also wait again */
	size_t length;
	enum { WAITING, SENDING, CHECKING } progress;
	int attempts;
	int number;                         /* the value on its way, if it is a number */
	bool module_has_value[FIELD_COUNT]; /* or will have, since the field is in the queue */
	bool failed[FIELD_COUNT];
	bool loaded;
};

static struct span format_number(char text[NUMBER_SIZE], int number)
{
	snprintf(text, NUMBER_SIZE, "%d", number);
	return span_of(text);
}

static struct span stored_value(const struct eeprom *eeprom, enum field field)
{
	return state_get(eeprom->context->state, field_key(eeprom->fields, field).text);
}

static void store_value(struct eeprom *eeprom, enum field field, struct span value)
{
	state_set(eeprom->context->state, field_key(eeprom->fields, field).text, value);
}

static struct state_key unsent_key(const struct eeprom *eeprom, enum field field)
{
	return state_key(KEY_UNSENT, field_key(eeprom->fields, field).text);
}

static bool is_queued(const struct eeprom *eeprom, enum field field, size_t from)
{
	for (size_t i = from; i < eeprom->length; i++)
		if (eeprom->queue[i] == field)
			return true;
	return false;
}

bool eeprom_is_pending(const struct eeprom *eeprom, enum field field)
{
	return is_queued(eeprom, field, 0);
}

static bool is_waiting(const struct eeprom *eeprom, enum field field)
{
	return is_queued(eeprom, field, eeprom->progress == WAITING ? 0 : 1);
}

static void enqueue(struct eeprom *eeprom, enum field field)
{
	if (!is_waiting(eeprom, field))
		eeprom->queue[eeprom->length++] = field;
	eeprom->module_has_value[field] = true;
	eeprom->failed[field] = false;
	state_set_number(eeprom->context->state, unsent_key(eeprom, field).text, true);
}

/* Ends the first write. `failure` is the reason if it has failed, else NULL. */
static void dequeue(struct eeprom *eeprom, const char *failure)
{
	const struct context *context = eeprom->context;
	const enum field field = eeprom->queue[0];

	eeprom->length--;
	memmove(eeprom->queue, eeprom->queue + 1, eeprom->length * sizeof(field));
	eeprom->progress = WAITING;
	eeprom->attempts = 0;
	eeprom->failed[field] = failure;

	if (!is_waiting(eeprom, field)) {
		state_set_number(context->state, unsent_key(eeprom, field).text, UNKNOWN);
		eeprom->module_has_value[field] = !failure;
		if (failure)
			store_value(eeprom, field, span_of(""));
	}
	state_save(context->state);

	if (failure) {
		const struct state_key key = field_key(eeprom->fields, field);
		struct problem problem;

		problem_describe(&problem, "%s: %s", strchr(key.text, '/') + 1, failure);
		log_warning("%s", problem.text);
		context->listener.failed(context->listener.data, problem.text);
	}
	context_changed(context);
}

bool eeprom_take_failure(struct eeprom *eeprom, enum field field)
{
	const bool failed = eeprom->failed[field];

	eeprom->failed[field] = false;
	return failed;
}

static bool is_news(const struct eeprom *eeprom, enum field field, struct span value)
{
	return !eeprom->module_has_value[field] || !span_equals(stored_value(eeprom, field), value);
}

/* Neither a lock nor the wear guard may stand in the way of taking the power-on lock off. */
int eeprom_check(const struct eeprom *eeprom, enum field field, struct span value,
		 struct problem *problem)
{
	const bool is_comms = field == FIELD_BAUD || field == FIELD_I2C_ADDRESS;
	const bool unlocks = field == FIELD_DEFAULT_LOCK && span_is(value, "0");

	if (!field_is_in_module(eeprom->fields, field))
		return 0;

	int error = context_check_online(eeprom->context, problem);
	if (!error && field != FIELD_DEFAULT_LOCK)
		error = lock_check(eeprom->lock, LOCK_SETTINGS | (is_comms ? LOCK_COMMS : 0),
				   problem);
	if (!error && !unlocks && is_news(eeprom, field, value))
		error = wear_check(eeprom->context, field_key(eeprom->fields, field), problem);
	return error;
}

int eeprom_check_number(const struct eeprom *eeprom, enum field field, int number,
			struct problem *problem)
{
	char text[NUMBER_SIZE];
	const int error = eeprom_check(eeprom, field, format_number(text, number), problem);

	if (error || !field_moves_module(eeprom->fields, field))
		return error;
	return link_check_move(eeprom->context->link, (unsigned)number, problem);
}

void eeprom_write(struct eeprom *eeprom, enum field field, struct span value)
{
	if (!is_news(eeprom, field, value))
		return;

	store_value(eeprom, field, value);
	if (field_is_in_module(eeprom->fields, field)) {
		wear_count(eeprom->context, field_key(eeprom->fields, field));
		enqueue(eeprom, field);
	}
	context_save_soon(eeprom->context);
	link_wake(eeprom->context->link);
}

void eeprom_write_number(struct eeprom *eeprom, enum field field, int number)
{
	char text[NUMBER_SIZE];

	eeprom_write(eeprom, field, format_number(text, number));
}

static void try_again(struct eeprom *eeprom)
{
	eeprom->progress = WAITING;
	if (eeprom->attempts >= ATTEMPTS)
		dequeue(eeprom,
			"the module did not confirm it; check the cable, and write it again");
}

static void handle_sent(void *self, const struct reply *reply)
{
	struct eeprom *eeprom = self;
	const enum field field = eeprom->queue[0];
	const bool can_be_read = field == FIELD_CUSTOMER_DATA || field == FIELD_SERIAL_NUMBER;

	/* Storing a default may set the live value too, or after a lost byte leave Remember on. */
	if (field >= FIELD_DEFAULT && field < FIELD_DEFAULT + SETTING_COUNT) {
		settings_forget(eeprom->settings, field - FIELD_DEFAULT);
		if (setting_is_saved_by_remember(field - FIELD_DEFAULT))
			settings_forget(eeprom->settings, SETTING_REMEMBER);
	}

	if (field_moves_module(eeprom->fields, field) || (reply && can_be_read)) {
		eeprom->progress = CHECKING;
		if (reply)
			link_resync(eeprom->context->link);
	} else if (!reply) {
		try_again(eeprom);
	} else {
		dequeue(eeprom, NULL);
		if (field == FIELD_DEFAULT_LOCK)
			lock_sent(eeprom->lock, eeprom->number);
	}
}

static void handle_impossible(void *self, const struct reply *reply)
{
	dequeue(self, "this module cannot take it");
}

static usec_t query_due(const void *self)
{
	const struct eeprom *eeprom = self;
	const bool waiting = eeprom->length && eeprom->progress == WAITING;

	return waiting && !lock_must_open(eeprom->lock) ? 0 : NEVER;
}

static struct query next_query(void *self)
{
	struct eeprom *eeprom = self;
	const enum field field = eeprom->queue[0];
	const struct command command = field_command(eeprom->fields, field);
	const bool moves = field_moves_module(eeprom->fields, field);

	eeprom->progress = SENDING;
	if (!command.length)
		return (struct query){.done = handle_impossible};

	eeprom->number = field_number(eeprom->fields, field);
	eeprom->attempts++;
	eeprom->context->eeprom_writes++;
	if (field == FIELD_DEFAULT_LOCK)
		lock_prepare(eeprom->lock);

	return (struct query){
		.command = command,
		.reply_length = field == FIELD_SERIAL_NUMBER ? SERIAL_NUMBER_BYTES : 0,
		.writes_eeprom = true,
		.unfenced = moves || field == FIELD_DEFAULT_LOCK,
		.moves_to = moves ? (unsigned)eeprom->number : 0,
		.done = handle_sent,
	};
}

/* What the link has just learnt of a field, as the state file would hold it. Empty if nothing. */
static struct span read_back(const struct eeprom *eeprom, enum field field, char text[NUMBER_SIZE])
{
	const struct link_status *module = eeprom->context->status;

	if (field == FIELD_CUSTOMER_DATA && module->data_length == CUSTOMER_DATA_BYTES)
		return (struct span){(const char *)module->data, CUSTOMER_DATA_BYTES};
	if (field == FIELD_SERIAL_NUMBER && module->data_length == SERIAL_NUMBER_BYTES)
		return format_number(text, module->data[0] << 8 | module->data[1]);
	if (field_moves_module(eeprom->fields, field))
		return format_number(text, (int)module->baud_or_address);
	return span_of("");
}

static void check_first(struct eeprom *eeprom)
{
	const enum field field = eeprom->queue[0];
	char text[NUMBER_SIZE];

	if (span_equals(read_back(eeprom, field, text), stored_value(eeprom, field)) ||
	    is_waiting(eeprom, field))
		dequeue(eeprom, NULL);
	else if (field_moves_module(eeprom->fields, field))
		dequeue(eeprom, "the module did not follow, so the old value stays");
	else
		try_again(eeprom);
}

/* A module that was away may be another unit, so only what it has just reported is known. */
static void forget(void *self, enum link_event why)
{
	struct eeprom *eeprom = self;
	char text[NUMBER_SIZE];

	if (why != LINK_CONNECTED && why != LINK_RESYNCED)
		return;
	if (eeprom->progress == CHECKING)
		check_first(eeprom);

	for (int field = 0; field < FIELD_COUNT; field++) {
		const struct span value = read_back(eeprom, field, text);

		if (is_waiting(eeprom, field) || !field_is_in_module(eeprom->fields, field))
			continue;
		if (value.length)
			store_value(eeprom, field, value);
		if (value.length || why == LINK_CONNECTED)
			eeprom->module_has_value[field] = value.length;
	}
}

/* Queues what an earlier daemon left unfinished. */
static int load(void *self)
{
	struct eeprom *eeprom = self;

	for (int field = 0; field < FIELD_COUNT && !eeprom->loaded; field++)
		if (state_get_number(eeprom->context->state, unsent_key(eeprom, field).text) > 0)
			enqueue(eeprom, field);
	eeprom->loaded = true;
	return 0;
}

static bool has_queue(const void *self)
{
	const struct eeprom *eeprom = self;

	return eeprom->length;
}

static unsigned needed_scopes(const void *self)
{
	return has_queue(self) ? ~0U : 0;
}

static const struct part_ops ops = {
	.load = load,
	.forget = forget,
	.query_due = query_due,
	.next_query = next_query,
	.has_marked = has_queue,
	.needed_scopes = needed_scopes,
};

struct eeprom *eeprom_create(struct context *context, const struct fields *fields,
			     struct data_lock *lock, struct settings *settings)
{
	return NEW_PART(&ops, struct eeprom, context, fields, lock, settings);
}
