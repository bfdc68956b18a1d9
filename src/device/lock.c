#include <errno.h>

#include "orbitalfs/device/device.h"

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

bool lock_can_close(const struct device *device, int level)
{
	if (level & (LOCK_SETTINGS | LOCK_COMMANDS) && settings_unsent(device))
		return false;
	return !(level & (LOCK_DISPLAY | LOCK_COMMANDS)) || display_is_drawn(device);
}

bool lock_open_unheard(struct device *device, bool trial)
{
	if (device->link.error != -ETIMEDOUT || device->link.state != LINK_HANDSHAKE)
		return false;

	if (!trial) {
		line_put_command(device, command_lock(0, false));
		line_flush(device);
	}
	return true;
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
	device->lock.known = assumed_level(device, answered);
	device->lock.wanted = device->lock.known;
}

bool lock_may_silence(const struct device *device)
{
	return assumed_level(device, false) & LOCK_COMMANDS;
}
