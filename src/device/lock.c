#include <errno.h>

#include "orbitalfs/device/device.h"
#include "orbitalfs/device/wear.h"

int lock_check(const struct device *device, int scope, struct problem *problem)
{
	if (!(device->lock.wanted & (scope | LOCK_COMMANDS)))
		return 0;
	return problem_set(problem, -EPERM, "the module is locked; write 'none' to config/lock");
}

bool lock_blocks(const struct device *device, int scope)
{
	return device->lock.known & (scope | LOCK_COMMANDS);
}

bool lock_must_open(const struct data_lock *lock)
{
	return lock->known & ~lock->loosest;
}

bool lock_is_settled(const struct data_lock *lock)
{
	return lock->known == lock->wanted && !lock_must_open(lock);
}

/* A module that answers cannot be at a level that locks its commands. */
static int stored_level(const struct device *device, enum item item, bool answered)
{
	const int level = item_number(device, item);

	if (level == UNKNOWN || (answered && level & LOCK_COMMANDS) ||
	    !device_has(device, FEATURE_NEW_COMMANDS))
		return 0;
	return level;
}

static int assumed_level(const struct device *device, bool answered)
{
	return stored_level(device, ITEM_LOCK, answered) |
	       stored_level(device, ITEM_DEFAULT_LOCK, answered);
}

void lock_assume(struct device *device, bool answered)
{
	const int level = assumed_level(device, answered);

	device->lock = (struct data_lock){
		.wanted = level,
		.loosest = device->permanent.length ? 0 : level,
		.known = level,
	};
}

bool lock_may_silence(const struct device *device)
{
	return assumed_level(device, false) & LOCK_COMMANDS;
}

static void remember(struct device *device)
{
	state_set_number(device->state, item_key(device, ITEM_LOCK, "").text,
			 device->lock.known | device->lock.wanted);
	identify_remember(device);
	state_save(device->state);
}

/* Another program may have locked it, and then this is the only way back. */
static int open_unheard(struct device *device, bool trial)
{
	if (!trial) {
		line_put_command(device, command_lock(0, false));
		line_flush(device);
	}
	return 0;
}

int lock_set(struct device *device, int level, bool trial, struct problem *problem)
{
	struct data_lock *lock = &device->lock;
	const bool tightens = level & ~lock->wanted;

	if (!level && device->link.error == -ETIMEDOUT && device->link.state == LINK_HANDSHAKE)
		return open_unheard(device, trial);

	int error = device_check_online(device, problem);
	if (!error && tightens)
		error = wear_check(device, ITEM_LOCK, problem);
	if (error || trial)
		return error;

	if (tightens)
		wear_count(device, ITEM_LOCK);
	lock->wanted = level;
	lock->loosest &= level;

	/* A power cut that went unnoticed may have brought the stored level back. */
	if (!level)
		lock->known |= stored_level(device, ITEM_DEFAULT_LOCK, !device->link.mute);

	scheduler_run(device);
	return 0;
}

void lock_take(struct device *device, int level)
{
	const bool was_mute = device->link.mute;

	device->lock.known = level;
	device->link.mute = level & LOCK_COMMANDS;
	remember(device);

	if (was_mute && !device->link.mute)
		link_resync(device);
	device_changed(device);
}

static bool can_close(const struct device *device)
{
	const int level = device->lock.wanted;

	if (device->permanent.length ||
	    (level & (LOCK_SETTINGS | LOCK_COMMANDS) && settings_unsent(device)))
		return false;
	return !(level & (LOCK_DISPLAY | LOCK_COMMANDS)) ||
	       (display_is_drawn(device) && !device->passthrough.queue.length);
}

static usec_t lock_due(const struct device *device)
{
	const struct data_lock *lock = &device->lock;

	return lock_must_open(lock) || (lock->known != lock->wanted && can_close(device)) ? 0
											  : NEVER;
}

static void handle_sent(struct device *device, const struct reply *reply)
{
	if (!reply)
		return;

	device_doubt(device);
	lock_take(device, device->lock.sending);
	sync_restart(device);
}

/* It is paced as a permanent write, since the manuals say that it is one. */
static struct query ask_lock(struct device *device)
{
	struct data_lock *lock = &device->lock;

	if (!lock_must_open(lock))
		lock->loosest = lock->wanted;
	lock->sending = lock->loosest;
	remember(device);

	return (struct query){
		.command = command_lock((uint8_t)lock->sending, false),
		.permanent = true,
		.unfenced = true,
		.done = handle_sent,
	};
}

const struct asker lock_asker = {lock_due, ask_lock};
