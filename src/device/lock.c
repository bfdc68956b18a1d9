/*
 * The module's data lock. It cannot be read back, so in doubt the stricter level is assumed. A new
 * level refuses writes at once, but reaches the module only after all that was accepted before it.
 * And if the user opens and closes the lock in quick succession, the module is first sent the
 * loosest level in between, so that what was accepted meanwhile gets through.
 */
#include <errno.h>

#include "parts.h"

struct data_lock {
	struct context *context;
	const struct fields *fields;

	int wanted;  /* refuses writes */
	int loosest; /* the scopes that have been wanted throughout since the lock last closed */
	int known;   /* the module's level, which holds back commands */
	int sending;
};

int lock_level(const struct data_lock *lock)
{
	return lock->wanted;
}

int lock_check(const struct data_lock *lock, int scope, struct problem *problem)
{
	if (!(lock->wanted & (scope | LOCK_COMMANDS)))
		return 0;
	return problem_set(problem, -EPERM, "the module is locked; write 'none' to config/lock");
}

bool lock_blocks(const struct data_lock *lock, int scope)
{
	return lock->known & (scope | LOCK_COMMANDS);
}

bool lock_must_open(const struct data_lock *lock)
{
	return lock->known & ~lock->loosest;
}

/* A module that answers cannot be at a level that locks its commands. */
static int stored_level(const struct data_lock *lock, enum field field)
{
	const int level = field_number(lock->fields, field);

	if (level == UNKNOWN || (level & LOCK_COMMANDS && !lock->context->status->mute) ||
	    !field_is_in_module(lock->fields, field))
		return 0;
	return level;
}

/* Another program may have locked a silent module, and opening it unheard is the only way back. */
static struct wire *wire_to_open_unheard(const struct data_lock *lock, int level)
{
	return level ? NULL : link_silent_wire(lock->context->link);
}

int lock_check_change(const struct data_lock *lock, int level, struct problem *problem)
{
	if (wire_to_open_unheard(lock, level))
		return 0;

	const int error = context_check_online(lock->context, problem);
	if (error || !(level & ~lock->wanted))
		return error;
	return wear_check(lock->context, field_key(lock->fields, FIELD_LOCK), problem);
}

void lock_change(struct data_lock *lock, int level)
{
	struct wire *wire = wire_to_open_unheard(lock, level);

	link_wake(lock->context->link);
	if (wire) {
		wire_put_command(wire, command_lock(0, false));
		return;
	}

	if (level & ~lock->wanted)
		wear_count(lock->context, field_key(lock->fields, FIELD_LOCK));
	lock->wanted = level;
	lock->loosest &= level;

	/* A power cut that went unnoticed may have brought the stored level back. */
	if (!level)
		lock->known |= stored_level(lock, FIELD_DEFAULT_LOCK);
}

/* The state file has to tell a later start which module may be locked, and how strictly. */
void lock_prepare(struct data_lock *lock)
{
	struct state *state = lock->context->state;

	state_set_number(state, field_key(lock->fields, FIELD_LOCK).text,
			 lock->known | lock->wanted);
	state_set_number(state, KEY_TYPE, lock->context->status->identity.type);
}

void lock_sent(struct data_lock *lock, int level)
{
	lock->known = level;
	lock_prepare(lock);
	state_save(lock->context->state);
	link_set_mute(lock->context->link, level & LOCK_COMMANDS);
}

/* A module that was away has the level that it was left at, or the one that it starts with. */
static void forget(void *self, enum link_event why)
{
	struct data_lock *lock = self;

	if (why != LINK_CONNECTED && !(why == LINK_RESYNCED && lock->context->status->mute))
		return;

	/* Only an EEPROM write needs LOCK_COMMS, and one that was cut short must be finished. */
	const bool must_write = part_list_needed_scopes(lock->context->list) & LOCK_COMMS;
	lock->known = stored_level(lock, FIELD_LOCK) | stored_level(lock, FIELD_DEFAULT_LOCK);
	lock->wanted = lock->known;
	lock->loosest = must_write ? 0 : lock->known;
}

static bool is_unsettled(const void *self)
{
	const struct data_lock *lock = self;

	return lock->known != lock->wanted || lock_must_open(lock);
}

static usec_t query_due(const void *self)
{
	const struct data_lock *lock = self;
	const unsigned closing = lock->wanted & LOCK_COMMANDS ? ~0U : (unsigned)lock->wanted;

	if (lock_must_open(lock))
		return 0;
	return is_unsettled(lock) && !(part_list_needed_scopes(lock->context->list) & closing)
		       ? 0
		       : NEVER;
}

static void handle_sent(void *self, const struct reply *reply)
{
	struct data_lock *lock = self;

	if (reply)
		lock_sent(lock, lock->sending);
}

/* The lock is paced as a write to EEPROM, since the manuals say that it is one. */
static struct query next_query(void *self)
{
	struct data_lock *lock = self;

	if (!lock_must_open(lock))
		lock->loosest = lock->wanted;
	lock->sending = lock->loosest;
	lock_prepare(lock);

	return (struct query){
		.command = command_lock((uint8_t)lock->sending, false),
		.writes_eeprom = true,
		.unfenced = true,
		.done = handle_sent,
	};
}

static const struct part_ops ops = {
	.forget = forget,
	.query_due = query_due,
	.next_query = next_query,
	.has_marked = is_unsettled,
};

struct data_lock *lock_create(struct context *context, const struct fields *fields)
{
	return NEW_PART(&ops, struct data_lock, context, fields);
}
