#include "orbitalfs/device/device.h"

#include <errno.h>

#include "orbitalfs/base/log.h"

#define SAVE_GAP (500 * MSEC)

static void save(void *data)
{
	struct device *device = data;

	state_save(device->state);
	device->saved_at = clock_now();
}

void device_save_soon(struct device *device)
{
	timer_set(&device->save_timer, device->saved_at + SAVE_GAP);
}

void device_init(struct device *device, const struct device_options *options, struct loop *loop,
		 struct transport *transport, struct state *state)
{
	*device = (struct device){
		.options = *options,
		.loop = loop,
		.transport = transport,
		.state = state,
	};

	timer_init(&device->save_timer, loop, save, device);
	tuning_init(device);
	link_init(device);
	handshake_init(device);
	exchange_init(device);
	scheduler_init(device);
	display_init(device);
	settings_init(device);
	fans_init(device);
	probes_init(&device->probes);
}

void device_finish(struct device *device)
{
	device->transport->ops->close(device->transport);
	state_save(device->state);

	timer_cancel(&device->save_timer);
	timer_cancel(&device->link.retry);
	timer_cancel(&device->handshake.timer);
	timer_cancel(&device->exchange.deadline);
	timer_cancel(&device->scheduler.timer);
	timer_cancel(&device->settings.sleep_timer);
	display_finish(&device->display);
	passthrough_drop(&device->passthrough);
}

int device_load(struct device *device)
{
	settings_load(device);
	if (!device->display.screen)
		permanent_load(device);
	if (!device->permanent.length)
		keypad_load(device);
	return display_load(device);
}

void device_start(struct device *device)
{
	link_connect(device);
}

int device_started(struct device *device, struct problem *problem)
{
	const struct link *link = &device->link;
	const bool is_absent = link->error == -ENOENT || link->error == -ETIMEDOUT;

	if (!link->error) {
		const bool searching = device_has(device, FEATURE_ONEWIRE) && !link->mute;

		return searching && !device->probes.searched ? -EAGAIN : 0;
	}

	*problem = link->problem;
	if (!is_absent || !device->options.overrides.model)
		return link->error;

	log_warning("offline: %s", problem->text);
	identify_adopt(device, &device->identification.known);
	return device_load(device) ? problem_set(problem, -ENOMEM, "out of memory") : 0;
}

void device_stop(struct device *device)
{
	for (int fan = 0; fan < device->profile.model->fans; fan++) {
		int *duty = &device->settings.wanted[SETTING_OUTPUT + fan];

		if (*duty != UNKNOWN && device->options.fan_exit != FAN_EXIT_KEEP)
			*duty = device->options.fan_exit;
	}

	/* Nothing would be left to wake the glass. */
	device->settings.sleep_after = 0;
	settings_wake(device);

	device->stopping = true;
	sync_request(device);
}

/* A last fence shows that all has arrived, and the exchange then gives the keypad back. */
bool device_stopped(const struct device *device)
{
	return !device->link.online || (device->sync.finished == device->sync.requested &&
					device->exchange.phase == EXCHANGE_IDLE);
}

int device_check_online(const struct device *device, struct problem *problem)
{
	if (device->link.online)
		return 0;
	return problem_set(problem, -ENODEV, "the module is offline: %.200s",
			   device->link.problem.text);
}

bool device_has(const struct device *device, unsigned features)
{
	return profile_has(&device->profile, features);
}

bool device_is_on_i2c(const struct device *device)
{
	return device->transport->kind == TRANSPORT_I2C;
}

void device_changed(struct device *device)
{
	device->listener.changed(device->listener.data);
}

void device_doubt(struct device *device)
{
	settings_forget(device);
	glass_doubt(&device->display.glass);
}
