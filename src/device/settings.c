#include "orbitalfs/device/device.h"

static void handle_sleep(void *data)
{
	struct device *device = data;

	device->settings.asleep = true;
	scheduler_run(device);
}

void settings_init(struct device *device)
{
	struct settings *settings = &device->settings;

	for (int i = 0; i < SETTING_COUNT; i++)
		settings->wanted[i] = settings->known[i] = settings->at_power_on[i] = UNKNOWN;
	timer_init(&settings->sleep_timer, device->loop, handle_sleep, device);
}

/* Any mode may have been stored differently. Outputs and contrast are left until written. */
static int initial_value(const struct device *device, enum setting setting, int stored)
{
	switch (setting) {
	case SETTING_I2C_REPLIES:
	case SETTING_FLOW_CONTROL:
	case SETTING_WRAP:
	case SETTING_POWER:
		return true;
	case SETTING_REMEMBER:
	case SETTING_SCROLL:
	case SETTING_BLOCK_CURSOR:
	case SETTING_UNDERLINE_CURSOR:
		return false;
	case SETTING_BRIGHTNESS:
		return stored == UNKNOWN ? device->profile.max_brightness : stored;
	case SETTING_DEBOUNCE:
		return stored == UNKNOWN ? FACTORY_DEBOUNCE : stored;
	case SETTING_REPEAT:
		return stored == UNKNOWN ? REPEAT_OFF : stored;
	default:
		return UNKNOWN;
	}
}

void settings_load(struct device *device)
{
	struct settings *settings = &device->settings;

	for (int i = 0; i < SETTING_COUNT; i++) {
		if (settings->loaded & 1U << i || !setting_exists(&device->profile, i))
			continue;

		settings->loaded |= 1U << i;
		settings->at_power_on[i] = item_number(device, ITEM_DEFAULT + i);
		settings->wanted[i] = initial_value(device, i, settings->at_power_on[i]);
	}
}

int settings_get(const struct device *device, enum setting setting)
{
	const struct settings *settings = &device->settings;

	return settings->wanted[setting] == UNKNOWN ? settings->at_power_on[setting]
						    : settings->wanted[setting];
}

void settings_set(struct device *device, enum setting setting, int value)
{
	device->settings.wanted[setting] = value;
	if (setting == SETTING_POWER)
		settings_wake(device);

	scheduler_run(device);
	device_changed(device);
}

void settings_set_sleep(struct device *device, usec_t after)
{
	device->settings.sleep_after = after;
	settings_wake(device);
	scheduler_run(device);
}

void settings_wake(struct device *device)
{
	struct settings *settings = &device->settings;

	settings->asleep = false;
	timer_set(&settings->sleep_timer,
		  settings->sleep_after ? clock_now() + settings->sleep_after : NEVER);
}

void settings_forget(struct device *device)
{
	for (int i = 0; i < SETTING_COUNT; i++)
		device->settings.known[i] = UNKNOWN;
}

static int target(const struct settings *settings, enum setting setting)
{
	return setting == SETTING_POWER && settings->asleep ? 0 : settings->wanted[setting];
}

static bool is_unsent(const struct device *device, enum setting setting)
{
	const int value = target(&device->settings, setting);
	const bool is_text_mode = setting_is_text_mode(setting);

	if (value == UNKNOWN || value == device->settings.known[setting] ||
	    !setting_exists(&device->profile, setting))
		return false;
	if (is_text_mode && passthrough_has_glass(&device->passthrough))
		return false;
	return !lock_blocks(device, is_text_mode ? LOCK_DISPLAY : LOCK_SETTINGS);
}

unsigned settings_unsent(const struct device *device)
{
	unsigned unsent = 0;

	for (int i = 0; i < SETTING_COUNT; i++)
		if (is_unsent(device, i))
			unsent |= 1U << i;
	return unsent;
}

static bool send_setting(struct device *device, enum setting setting)
{
	struct settings *settings = &device->settings;

	if (!is_unsent(device, setting))
		return false;

	settings->known[setting] = target(settings, setting);
	settings->awaited &= ~(1U << setting);
	line_put_command(device,
			 setting_command(&device->profile, setting, settings->known[setting]));
	return true;
}

/* Pins take turns, so that a flood on one starves no other. */
bool settings_send_output(struct device *device)
{
	if (send_setting(device, SETTING_REMEMBER))
		return true;

	for (int i = 1; i <= MAX_GPOS; i++) {
		const int pin = (device->settings.last_output + i) % MAX_GPOS;

		if (send_setting(device, SETTING_OUTPUT + pin)) {
			device->settings.last_output = pin;
			return true;
		}
	}
	return false;
}

bool settings_send_other(struct device *device)
{
	if (send_setting(device, SETTING_REMEMBER))
		return true;

	for (int i = SETTING_OUTPUT + MAX_GPOS; i < SETTING_COUNT; i++)
		if (send_setting(device, i))
			return true;
	return false;
}
