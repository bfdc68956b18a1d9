/* The pins that switch relays and drive fans. Their values are settings, but are sent first. */
#include "parts.h"

struct outputs {
	const struct context *context;
	struct settings *settings;
	int last_sent;
};

struct outputs *outputs_create(const struct context *context, struct settings *settings)
{
	return CLONE(struct outputs, context, settings);
}

/* Pins take turns, so that a flood on one starves no other. */
static bool send_urgent(void *self, struct wire *wire)
{
	struct outputs *outputs = self;

	for (int i = 1; i <= MAX_GPOS; i++) {
		const int output = (outputs->last_sent + i) % MAX_GPOS;

		if (settings_send(outputs->settings, SETTING_OUTPUT + output, wire)) {
			outputs->last_sent = output;
			return true;
		}
	}
	return false;
}

static void stop(void *self)
{
	struct outputs *outputs = self;
	const int duty = outputs->context->options.fan_exit;

	for (int fan = 0; fan < outputs->context->profile->model->fans; fan++)
		if (duty != FAN_EXIT_KEEP &&
		    settings_is_written(outputs->settings, SETTING_OUTPUT + fan))
			settings_set(outputs->settings, SETTING_OUTPUT + fan, duty);
}

const struct part_ops outputs_ops = {.send_urgent = send_urgent, .stop = stop};
