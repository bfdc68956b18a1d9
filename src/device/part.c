#include "part.h"

#include <errno.h>

#define SAVE_GAP (500 * MSEC)

static void save(void *data)
{
	struct context *context = data;

	state_save(context->state);
	context->saved_at = clock_now();
}

void context_init(struct context *context)
{
	context->status = link_status(context->link);
	context->profile = &context->status->profile;
	timer_init(&context->save_timer, context->loop, save, context);
}

void context_save_soon(struct context *context)
{
	timer_set(&context->save_timer, context->saved_at + SAVE_GAP);
}

void context_changed(const struct context *context)
{
	link_wake(context->link);
	context->listener.changed(context->listener.data);
}

void context_setting_changed(const struct context *context)
{
	if (context->record)
		context->record(context->resume);
	context_changed(context);
}

int context_check_online(const struct context *context, struct problem *problem)
{
	if (context->status->online)
		return 0;
	return problem_set(problem, -ENODEV, "the module is offline: %.200s",
			   context->status->problem.text);
}
