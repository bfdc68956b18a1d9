/*
 * The pins that switch relays and drive fans. Their values are settings, but are sent first, and
 * may be timed: "this value for so long, then that one". A pin is in one of three states:
 *
 *   plain     it has no deadline
 *   starting  its timed value has yet to be put on the wire. The time counts from then, so that a
 *             pulse has its full length however short it is, and however busy the wire
 *   running   the second value is set at the deadline
 *
 * While the module is offline nothing is starting: the time counts from the write, so that a pulse
 * which is over by the module's return is never given late.
 */
#include "alarm.h"
#include "parts.h"

struct pin {
	struct output_deadline deadline;
	usec_t length;
	bool starting;
};

struct outputs {
	const struct context *context;
	struct settings *settings;
	const struct data_lock *lock;

	struct pin pins[MAX_GPOS];
	struct alarm *alarm;
	usec_t soonest; /* of the running pins' deadlines */
	int last_sent;
};

static const struct pin plain = {.deadline.at = NEVER};

/* Call after changing a pin's state. */
static void set_alarm(struct outputs *outputs)
{
	outputs->soonest = NEVER;
	for (const struct pin *pin = outputs->pins; pin < outputs->pins + MAX_GPOS; pin++)
		if (!pin->starting)
			outputs->soonest = MIN(outputs->soonest, pin->deadline.at);
	alarm_set(outputs->alarm, outputs->soonest);
}

void outputs_set_until(struct outputs *outputs, int output, int value,
		       struct output_deadline deadline)
{
	outputs->pins[output] = (struct pin){deadline};
	set_alarm(outputs);
	settings_set(outputs->settings, SETTING_OUTPUT + output, value);
}

void outputs_set(struct outputs *outputs, int output, int value)
{
	outputs_set_until(outputs, output, value, plain.deadline);
}

void outputs_set_for(struct outputs *outputs, int output, int value, usec_t length, int then)
{
	struct pin *pin = &outputs->pins[output];

	outputs_set_until(outputs, output, value,
			  (struct output_deadline){alarm_now() + length, then});
	pin->length = length;
	pin->starting = outputs->context->status->online &&
			settings_is_unsent(outputs->settings, SETTING_OUTPUT + output);
	if (pin->starting)
		set_alarm(outputs);
}

void outputs_set_duty(struct outputs *outputs, int fan, int duty)
{
	const struct device_options *options = &outputs->context->options;

	if (options->fan_timeout)
		outputs_set_for(outputs, fan, duty, options->fan_timeout,
				options->fan_exit == FAN_EXIT_KEEP ? FULL_DUTY : options->fan_exit);
	else
		outputs_set(outputs, fan, duty);
}

struct output_deadline outputs_deadline(const struct outputs *outputs, int output)
{
	return outputs->pins[output].deadline;
}

static void end_due(struct outputs *outputs, usec_t now)
{
	for (int i = 0; i < MAX_GPOS; i++)
		if (!outputs->pins[i].starting && outputs->pins[i].deadline.at <= now)
			outputs_set(outputs, i, outputs->pins[i].deadline.then);
}

/* Sets every second value now. Returns a bit for each pin that had one. */
static unsigned end_timed(struct outputs *outputs)
{
	unsigned ended = 0;

	for (int i = 0; i < MAX_GPOS; i++) {
		if (outputs->pins[i].deadline.at != NEVER) {
			outputs_set(outputs, i, outputs->pins[i].deadline.then);
			ended |= 1U << i;
		}
	}
	return ended;
}

static void handle_alarm(void *self)
{
	end_due(self, alarm_now());
}

/* When a command that is put now will start to reach the module, on the alarm's clock. */
static usec_t arrival(const struct outputs *outputs)
{
	return alarm_now() + link_drains_at(outputs->context->link) - clock_now();
}

static bool send_pin(struct outputs *outputs, int output, struct wire *wire)
{
	struct pin *pin = &outputs->pins[output];
	const usec_t starts_at = pin->starting ? arrival(outputs) : NEVER;
	const bool sent = settings_send(outputs->settings, SETTING_OUTPUT + output, wire);

	if (pin->starting && !settings_is_unsent(outputs->settings, SETTING_OUTPUT + output)) {
		pin->starting = false;
		pin->deadline.at = starts_at + pin->length;
		set_alarm(outputs);
		context_setting_changed(outputs->context);
	}
	return sent;
}

/*
 * Text keeps the wire some milliseconds ahead of the module, so a deadline is compared with the
 * wire's time: the second value takes its place in the stream, and is not late by that backlog.
 * Pins take turns, so that a flood on one starves no other.
 */
static bool send_urgent(void *self, struct wire *wire)
{
	struct outputs *outputs = self;

	/* A locked module would ignore the second value, so that is set before the lock closes. */
	if (lock_level(outputs->lock) & (LOCK_SETTINGS | LOCK_COMMANDS))
		end_timed(outputs);
	if (outputs->soonest != NEVER)
		end_due(outputs, arrival(outputs));

	for (int i = 1; i <= MAX_GPOS; i++) {
		const int output = (outputs->last_sent + i) % MAX_GPOS;

		if (send_pin(outputs, output, wire)) {
			outputs->last_sent = output;
			return true;
		}
	}
	return false;
}

static unsigned needed_scopes(const void *self)
{
	const struct outputs *outputs = self;

	return outputs->soonest == NEVER ? 0 : LOCK_SETTINGS;
}

static void drop(void *self)
{
	struct outputs *outputs = self;

	for (int i = 0; i < MAX_GPOS; i++)
		outputs->pins[i].starting = false;
	set_alarm(outputs);
}

/* A timed value's own second value takes the place of fan_exit. */
static void stop(void *self)
{
	struct outputs *outputs = self;
	const unsigned ended = end_timed(outputs);
	const int duty = outputs->context->options.fan_exit;

	for (int fan = 0; fan < outputs->context->profile->model->fans; fan++)
		if (duty != FAN_EXIT_KEEP && !(ended & 1U << fan) &&
		    settings_is_written(outputs->settings, SETTING_OUTPUT + fan))
			outputs_set(outputs, fan, duty);
}

static void finish(void *self)
{
	struct outputs *outputs = self;

	if (outputs->alarm)
		alarm_destroy(outputs->alarm);
}

static const struct part_ops ops = {
	.drop = drop,
	.send_urgent = send_urgent,
	.needed_scopes = needed_scopes,
	.stop = stop,
	.finish = finish,
};

struct outputs *outputs_create(const struct context *context, struct settings *settings,
			       const struct data_lock *lock)
{
	struct outputs *outputs =
		NEW_PART(&ops, struct outputs, context, settings, lock, .soonest = NEVER);

	if (!outputs)
		return NULL;

	for (int i = 0; i < MAX_GPOS; i++)
		outputs->pins[i] = plain;
	outputs->alarm = alarm_create(context->loop, handle_alarm, outputs);
	return outputs->alarm ? outputs : NULL;
}
