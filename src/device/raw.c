/* The user's own commands. One for a setting changes that setting; the rest wait in order. */
#include "orbitalfs/protocol/raw.h"

#include <errno.h>

#include "parts.h"

enum {
	WRITERS_WAIT_AT = 256,
	QUEUE_LIMIT = 64 * 1024,
};

struct raw {
	const struct context *context;
	struct display *display;
	struct settings *settings;
	struct outputs *outputs;
	const struct data_lock *lock;

	struct buffer queue; /* whole commands */
	size_t marked;       /* how much of it a sync waits for */
};

static int parse(const struct raw *raw, struct span bytes, struct raw_command *command,
		 struct problem *problem)
{
	*command = (struct raw_command){0};
	if (!bytes.length)
		return 0;
	return raw_parse(raw->context->profile, (const uint8_t *)bytes.bytes, bytes.length, command,
			 problem);
}

static int check(const struct raw *raw, struct span bytes, struct problem *problem)
{
	struct raw_command command;
	int error = context_check_online(raw->context, problem);

	if (!error && raw->queue.length > QUEUE_LIMIT)
		return problem_set(problem, -ENOSPC, "too many writers are waiting for the line");

	while (!error && !(error = parse(raw, bytes, &command, problem)) && command.length) {
		if (command.effect == RAW_SETTING)
			error = settings_check(raw->settings, command.setting, command.value,
					       problem);
		else if (command.effect == RAW_SEND)
			error = lock_check(raw->lock, LOCK_DISPLAY, problem);
		bytes = span_after(bytes, command.length);
	}
	return error;
}

int raw_add(struct raw *raw, struct span bytes, struct problem *problem)
{
	const int error = check(raw, bytes, problem);
	struct raw_command command;
	struct span rest = bytes;

	if (error)
		return error;

	while (!parse(raw, rest, &command, problem) && command.length) {
		if (command.is_duty) {
			outputs_set_duty(raw->outputs, setting_pin(command.setting) - 1,
					 command.value);
		} else if (command.effect == RAW_SETTING && setting_pin(command.setting)) {
			outputs_set(raw->outputs, setting_pin(command.setting) - 1, command.value);
		} else if (command.effect == RAW_SETTING) {
			settings_set(raw->settings, command.setting, command.value);
		} else if (command.effect == RAW_SEND) {
			display_lend(raw->display);
			buffer_append(&raw->queue, rest.bytes, command.length);
		}
		rest = span_after(rest, command.length);
	}

	context_changed(raw->context);
	return (int)(bytes.length - rest.length);
}

bool raw_is_full(const struct raw *raw)
{
	return raw->queue.length > WRITERS_WAIT_AT;
}

static void drop(void *self)
{
	struct raw *raw = self;

	buffer_finish(&raw->queue);
	raw->marked = 0;
}

static bool send(void *self, struct wire *wire)
{
	struct raw *raw = self;
	struct raw_command command;
	struct problem ignored;

	if (!raw->queue.length || display_is_finishing(raw->display))
		return false;

	/* The module may have changed its firmware or its lock since the command was checked. */
	if (parse(raw, buffer_span(&raw->queue), &command, &ignored) || !command.length ||
	    command.effect != RAW_SEND || lock_blocks(raw->lock, LOCK_DISPLAY)) {
		drop(raw);
		display_changed(raw->display);
	} else {
		wire_put(wire, (const uint8_t *)raw->queue.bytes, command.length);
		buffer_consume(&raw->queue, command.length);
		raw->marked -= MIN(raw->marked, command.length);
	}

	display_note_raw(raw->display, raw->queue.length);
	context_changed(raw->context);
	return true;
}

static void mark(void *self)
{
	struct raw *raw = self;

	raw->marked = raw->queue.length;
}

static bool has_marked(const void *self)
{
	const struct raw *raw = self;

	return raw->marked;
}

static const struct part_ops ops = {
	.drop = drop,
	.send = send,
	.mark = mark,
	.has_marked = has_marked,
	.finish = drop,
};

struct raw *raw_create(const struct context *context, struct display *display,
		       struct settings *settings, struct outputs *outputs,
		       const struct data_lock *lock)
{
	return NEW_PART(&ops, struct raw, context, display, settings, outputs, lock);
}
