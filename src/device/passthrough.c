#include <errno.h>

#include "orbitalfs/device/device.h"
#include "orbitalfs/protocol/raw.h"

enum {
	WRITERS_WAIT_AT = 256,
	QUEUE_LIMIT = 64 * 1024,
};

static int parse(const struct device *device, struct span bytes, struct raw_command *command,
		 struct problem *problem)
{
	*command = (struct raw_command){0};
	if (!bytes.length)
		return 0;
	return raw_parse(&device->profile, (const uint8_t *)bytes.bytes, bytes.length, command,
			 problem);
}

static int check(const struct device *device, struct span bytes, struct problem *problem)
{
	struct raw_command command;
	int error = device_check_online(device, problem);

	if (!error && device->passthrough.queue.length > QUEUE_LIMIT)
		return problem_set(problem, -ENOSPC, "too many writers are waiting for the line");

	while (!error && !(error = parse(device, bytes, &command, problem)) && command.length) {
		if (command.effect != RAW_NOTHING)
			error = lock_check(device,
					   command.effect == RAW_SETTING ? LOCK_SETTINGS
									 : LOCK_DISPLAY,
					   problem);
		bytes = span_after(bytes, command.length);
	}
	return error;
}

int passthrough_add(struct device *device, struct span bytes, struct problem *problem)
{
	struct passthrough *passthrough = &device->passthrough;
	const int error = check(device, bytes, problem);
	struct raw_command command;
	struct span rest = bytes;

	if (error)
		return error;

	while (!parse(device, rest, &command, problem) && command.length) {
		if (command.effect == RAW_SETTING) {
			settings_set(device, command.setting, command.value);
		} else if (command.effect == RAW_SEND) {
			display_freeze(device);
			buffer_append(&passthrough->queue, rest.bytes, command.length);
			passthrough->holds_glass = true;
		}
		rest = span_after(rest, command.length);
	}

	scheduler_run(device);
	device_changed(device);
	return (int)(bytes.length - rest.length);
}

bool passthrough_is_full(const struct passthrough *passthrough)
{
	return passthrough->queue.length > WRITERS_WAIT_AT;
}

bool passthrough_has_glass(const struct passthrough *passthrough)
{
	return passthrough->holds_glass || passthrough->queue.length;
}

static void forget_glass(struct device *device)
{
	glass_init(&device->display.glass, &device->display.geometry);
	for (int i = 0; i < SETTING_COUNT; i++)
		if (setting_is_text_mode(i))
			device->settings.known[i] = UNKNOWN;
}

bool passthrough_send(struct device *device)
{
	struct passthrough *passthrough = &device->passthrough;
	struct raw_command command;
	struct problem ignored;

	if (!passthrough->queue.length || device->display.frozen)
		return false;

	/* The module may have changed its firmware or its lock since the command was checked. */
	if (parse(device, buffer_span(&passthrough->queue), &command, &ignored) ||
	    !command.length || command.effect != RAW_SEND || lock_blocks(device, LOCK_DISPLAY)) {
		passthrough_drop(passthrough);
	} else {
		line_put(device, (const uint8_t *)passthrough->queue.bytes, command.length);
		buffer_consume(&passthrough->queue, command.length);
		passthrough->awaited -= MIN(passthrough->awaited, command.length);
	}

	forget_glass(device);
	device_changed(device);
	return true;
}

void passthrough_drop(struct passthrough *passthrough)
{
	buffer_finish(&passthrough->queue);
	*passthrough = (struct passthrough){0};
}
