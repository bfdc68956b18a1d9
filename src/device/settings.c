/* For each setting, what is wanted and what the module is known to have. */
#include "parts.h"

enum { CONNECTION_ALLOWANCE = 50 };

struct value {
	int wanted; /* UNKNOWN: left as the module has it */
	int known;
	int at_power_on;
	int override;
	usec_t sent_at;
	usec_t connections_paid_at;
	bool exists; /* the module has turned out to have it */
	bool marked;
	bool is_users_change; /* and wears the EEPROM when it is sent */
};

struct settings {
	struct context *context;
	const struct fields *fields;
	const struct data_lock *lock;

	struct value values[SETTING_COUNT];
	bool text_modes_lent;
	bool is_dark; /* the last that the module was told of its power is "off" */
	bool asleep;
	usec_t sleep_after;
	struct timer sleep_timer;
};

static void fall_asleep(void *self)
{
	struct settings *settings = self;

	settings->asleep = true;
	link_wake(settings->context->link);
}

int settings_get(const struct settings *settings, enum setting setting)
{
	const struct value *value = &settings->values[setting];

	return value->wanted == UNKNOWN ? value->at_power_on : value->wanted;
}

bool settings_is_written(const struct settings *settings, enum setting setting)
{
	return settings->values[setting].wanted != UNKNOWN;
}

static struct state_key wear_key(const struct settings *settings, enum setting setting)
{
	return state_key("%s/" KEY_LIVE, settings->context->profile->model->name,
			 setting_name(setting));
}

static bool would_wear(const struct settings *settings, enum setting setting, int value)
{
	return setting_wears(settings->context->profile, setting) &&
	       value != settings->values[setting].wanted;
}

int settings_check(const struct settings *settings, enum setting setting, int value,
		   struct problem *problem)
{
	const int error = lock_check(settings->lock, setting_lock(setting), problem);

	if (error || !would_wear(settings, setting, value))
		return error;
	return wear_check(settings->context, wear_key(settings, setting), problem);
}

void settings_set(struct settings *settings, enum setting setting, int value)
{
	if (would_wear(settings, setting, value)) {
		wear_count(settings->context, wear_key(settings, setting));
		context_save_soon(settings->context);
		settings->values[setting].is_users_change = true;
	}

	settings->values[setting].wanted = value;
	if (setting == SETTING_POWER)
		settings_wake(settings);
	context_setting_changed(settings->context);
}

void settings_override(struct settings *settings, enum setting setting, int value)
{
	if (setting_wears(settings->context->profile, setting))
		return;
	if (settings->values[setting].override != value)
		link_wake(settings->context->link);
	settings->values[setting].override = value;
}

usec_t settings_sleep_after(const struct settings *settings)
{
	return settings->sleep_after;
}

void settings_set_sleep_after(struct settings *settings, usec_t after)
{
	settings->sleep_after = after;
	settings_wake(settings);
	context_setting_changed(settings->context);
}

void settings_wake(struct settings *settings)
{
	if (settings->asleep)
		link_wake(settings->context->link);
	settings->asleep = false;
	timer_set(&settings->sleep_timer,
		  settings->sleep_after ? clock_now() + settings->sleep_after : NEVER);
}

void settings_lend_text_modes(struct settings *settings, bool lent)
{
	settings->text_modes_lent = lent;
	for (int i = 0; i < SETTING_COUNT && lent; i++)
		if (setting_lock(i) == LOCK_DISPLAY &&
		    !setting_wears(settings->context->profile, i))
			settings->values[i].known = UNKNOWN;
}

int settings_target(const struct settings *settings, enum setting setting)
{
	const struct value *value = &settings->values[setting];

	if (setting == SETTING_POWER && settings->asleep)
		return false;
	return value->override == UNKNOWN ? value->wanted : value->override;
}

bool settings_is_unsent(const struct settings *settings, enum setting setting)
{
	const int value = settings_target(settings, setting);

	if (value == UNKNOWN || value == settings->values[setting].known ||
	    !setting_exists(settings->context->profile, setting))
		return false;
	if (settings->text_modes_lent && setting_lock(setting) == LOCK_DISPLAY)
		return false;
	return !lock_blocks(settings->lock, setting_lock(setting));
}

void settings_forget(struct settings *settings, enum setting setting)
{
	settings->values[setting].known = UNKNOWN;
}

static bool lights_glass(enum setting setting)
{
	return setting == SETTING_BRIGHTNESS || setting == SETTING_COLOUR;
}

/* Some units stay dark until they get their brightness again, and some light up when they do. */
static void note_side_effects(struct settings *settings, enum setting setting, int value)
{
	const bool was_dark = settings->is_dark;
	enum setting follower = SETTING_BRIGHTNESS;

	if (setting == SETTING_POWER)
		settings->is_dark = !value;

	if (lights_glass(setting) && settings->is_dark)
		follower = SETTING_POWER;
	else if (!was_dark || settings->is_dark ||
		 setting_wears(settings->context->profile, SETTING_BRIGHTNESS))
		return;

	settings_forget(settings, follower);
	settings->values[follower].marked = true;
}

/* Remember goes off first, or the module would store the setting. */
bool settings_send(struct settings *settings, enum setting setting, struct wire *wire)
{
	if (settings_is_unsent(settings, SETTING_REMEMBER))
		setting = SETTING_REMEMBER;
	else if (!settings_is_unsent(settings, setting))
		return false;

	struct value *value = &settings->values[setting];
	value->known = settings_target(settings, setting);
	value->sent_at = clock_now();
	value->marked = false;
	settings->context->eeprom_writes += value->is_users_change;
	value->is_users_change = false;

	wire_put_command(wire, setting_command(settings->context->profile, setting, value->known));
	note_side_effects(settings, setting, value->known);
	return true;
}

/* The outputs, which come before these in enum setting, are sent by their own part. */
static bool send(void *self, struct wire *wire)
{
	for (int i = SETTING_OUTPUT + MAX_GPOS; i < SETTING_COUNT; i++)
		if (settings_send(self, i, wire))
			return true;
	return false;
}

static int load(void *self)
{
	struct settings *settings = self;
	const struct profile *profile = settings->context->profile;

	for (int i = 0; i < SETTING_COUNT; i++) {
		struct value *value = &settings->values[i];

		if (value->exists || !setting_exists(profile, i))
			continue;
		value->exists = true;
		value->at_power_on = field_number(settings->fields, FIELD_DEFAULT + i);
		value->wanted = setting_initial(profile, i, value->at_power_on);
	}
	return 0;
}

/*
 * A connection has everything sent; but a loose cable connects again and again. So for a setting
 * that needs rest, it is rationed as the wear guard rations users.
 */
static bool connection_may_resend(struct value *value)
{
	const usec_t now = clock_now();

	if (value->connections_paid_at > now + CONNECTION_ALLOWANCE * HOUR)
		return false;
	value->connections_paid_at = MAX(value->connections_paid_at, now) + HOUR;
	return true;
}

/* What may wear or upset the unit is left to rest between refreshes. */
static void forget(void *self, enum link_event why)
{
	struct settings *settings = self;
	const struct profile *profile = settings->context->profile;

	for (int i = 0; i < SETTING_COUNT; i++) {
		struct value *value = &settings->values[i];
		const bool has_rested = clock_now() - value->sent_at >= setting_rest(profile, i);
		const bool would_flash =
			why == LINK_REFRESH && lights_glass(i) && settings->is_dark;

		if ((has_rested && !would_flash) ||
		    (why == LINK_CONNECTED && connection_may_resend(value)))
			value->known = UNKNOWN;
	}
}

static void mark(void *self)
{
	struct settings *settings = self;

	for (int i = 0; i < SETTING_COUNT; i++)
		settings->values[i].marked = settings_is_unsent(settings, i);
}

static bool has_marked(const void *self)
{
	const struct settings *settings = self;

	for (int i = 0; i < SETTING_COUNT; i++)
		if (settings->values[i].marked && settings_is_unsent(settings, i))
			return true;
	return false;
}

static unsigned needed_scopes(const void *self)
{
	unsigned scopes = 0;

	for (int i = 0; i < SETTING_COUNT; i++)
		if (settings_is_unsent(self, i))
			scopes |= LOCK_SETTINGS | setting_lock(i);
	return scopes;
}

/* Nothing would be left to wake the glass, or to end an override. */
static void stop(void *self)
{
	settings_set_sleep_after(self, 0);
	for (int i = 0; i < SETTING_COUNT; i++)
		settings_override(self, i, UNKNOWN);
}

static void finish(void *self)
{
	struct settings *settings = self;

	timer_cancel(&settings->sleep_timer);
}

static const struct part_ops ops = {
	.load = load,
	.forget = forget,
	.send = send,
	.mark = mark,
	.has_marked = has_marked,
	.needed_scopes = needed_scopes,
	.stop = stop,
	.finish = finish,
};

struct settings *settings_create(struct context *context, const struct fields *fields,
				 const struct data_lock *lock)
{
	struct settings *settings = NEW_PART(&ops, struct settings, context, fields, lock);

	if (!settings)
		return NULL;

	for (int i = 0; i < SETTING_COUNT; i++)
		settings->values[i] = (struct value){UNKNOWN, UNKNOWN, UNKNOWN, UNKNOWN};
	timer_init(&settings->sleep_timer, context->loop, fall_asleep, settings);
	return settings;
}
