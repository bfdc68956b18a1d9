/* Polls the speed of each fan in turn. */
#include "measurement.h"
#include "parts.h"

/* Asked more often, the module's figures become erratic. */
#define FAN_INTERVAL (2 * SECOND)
#define FAN_LIFETIME (5 * FAN_INTERVAL)

enum { USUAL_PULSES = 2 };

struct fans {
	struct context *context;
	bool polled;
	int asking;
	struct measurement periods[MAX_FANS];
	usec_t due[MAX_FANS];
};

void fans_start_polling(struct fans *fans)
{
	if (fans->polled)
		return;

	fans->polled = true;
	if (profile_has(fans->context->profile, FEATURE_FANS)) {
		state_set_number(fans->context->state, KEY_FANS_ASKED, true);
		context_save_soon(fans->context);
	}
	link_wake(fans->context->link);
}

bool fans_are_polled(const struct fans *fans)
{
	return fans->polled;
}

int fans_rpm(const struct fans *fans, int fan, int *rpm)
{
	int period;
	const int error = measurement_get(&fans->periods[fan], &period);

	if (!error)
		*rpm = fan_rpm(period, fans_pulses(fans, fan));
	return error;
}

int fans_pulses(const struct fans *fans, int fan)
{
	const int pulses =
		state_get_number(fans->context->state, state_key(KEY_FAN_PULSES, fan + 1).text);

	return pulses >= 1 && pulses <= MAX_PULSES ? pulses : USUAL_PULSES;
}

void fans_set_pulses(struct fans *fans, int fan, int pulses)
{
	state_set_number(fans->context->state, state_key(KEY_FAN_PULSES, fan + 1).text, pulses);
	context_save_soon(fans->context);
	context_changed(fans->context);
}

static int next_fan(const struct fans *fans)
{
	int next = 0;

	for (int fan = 1; fan < fans->context->profile->model->fans; fan++)
		if (fans->due[fan] < fans->due[next])
			next = fan;
	return next;
}

static usec_t query_due(const void *self)
{
	const struct fans *fans = self;

	if (!fans->polled || !profile_has(fans->context->profile, FEATURE_FANS | FEATURE_REPLIES))
		return NEVER;
	return fans->due[next_fan(fans)];
}

static void handle_period(void *self, const struct reply *reply)
{
	struct fans *fans = self;
	const int period = reply ? reply_fan_period(reply, fans->asking) : -1;

	if (period < 0)
		measurement_fail(&fans->periods[fans->asking]);
	else
		measurement_set(&fans->periods[fans->asking], period, FAN_LIFETIME);

	fans->due[fans->asking] = link_drains_at(fans->context->link) + FAN_INTERVAL;
	context_changed(fans->context);
}

static struct query next_query(void *self)
{
	struct fans *fans = self;

	fans->asking = next_fan(fans);
	return (struct query){
		.command = command_read_fan(fans->asking),
		.reply_length = REPLY_PACKETS,
		.done = handle_period,
	};
}

static void forget(void *self, enum link_event why)
{
	struct fans *fans = self;

	if (why == LINK_CONNECTED)
		memset(fans->periods, 0, sizeof(fans->periods));
}

static const struct part_ops ops = {
	.forget = forget,
	.query_due = query_due,
	.next_query = next_query,
	.polls = true,
};

/* A daemon that has only just ended may have asked a moment ago. */
struct fans *fans_create(struct context *context)
{
	struct fans fans = {context};
	const bool asked_before = state_get_number(context->state, KEY_FANS_ASKED) > 0;

	for (int fan = 0; fan < MAX_FANS && asked_before; fan++)
		fans.due[fan] = clock_now() + FAN_INTERVAL;
	return part_list_add(context->list, &ops, memory_clone(&fans, sizeof(fans)));
}
