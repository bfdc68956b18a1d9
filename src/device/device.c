/* Puts the parts together, and passes the link's events and questions on to them. */
#include <errno.h>

#include "orbitalfs/base/log.h"
#include "parts.h"

struct device {
	struct context context;
	struct device_parts parts;
	int load_error;
};

static void handle_event(void *data, enum link_event event)
{
	struct device *device = data;

	if (event == LINK_MODEL_ASSUMED || event == LINK_CONNECTED || event == LINK_RESYNCED)
		device->load_error = part_list_load(device->context.list);

	if (event == LINK_MODEL_FOUND)
		keypad_load_codes(device->parts.keypad);
	else if (event == LINK_LOST)
		part_list_drop(device->context.list);
	else if (event != LINK_MODEL_ASSUMED)
		part_list_forget(device->context.list, event);

	if (event != LINK_REFRESH)
		context_changed(&device->context);
}

static void handle_key(void *data, uint8_t code)
{
	struct device *device = data;

	keypad_take_key(device->parts.keypad, code);
}

static bool handle_writable(void *data, struct wire *wire, bool urgent_only)
{
	struct device *device = data;

	return !device->load_error && part_list_send(device->context.list, wire, urgent_only);
}

static usec_t query_due(void *data)
{
	const struct device *device = data;

	return device->load_error ? NEVER : part_list_query_due(device->context.list);
}

static struct query next_query(void *data)
{
	struct device *device = data;

	return part_list_next_query(device->context.list);
}

/* The parts send, and hear of events, in this order. Sync is last, to mark what they forgot. */
static bool create_parts(struct context *context, struct device_parts *all)
{
	return (all->fields = fields_create(context)) &&
	       (all->lock = lock_create(context, all->fields)) &&
	       (all->settings = settings_create(context, all->fields, all->lock)) &&
	       (all->eeprom = eeprom_create(context, all->fields, all->lock, all->settings)) &&
	       (all->outputs = outputs_create(context, all->settings, all->lock)) &&
	       (all->keypad = keypad_create(context, all->fields, all->eeprom, all->settings,
					    all->lock)) &&
	       (all->display = display_create(context, all->settings, all->lock)) &&
	       (all->raw = raw_create(context, all->display, all->settings, all->outputs,
				      all->lock)) &&
	       (all->fans = fans_create(context)) && (all->probes = probes_create(context)) &&
	       (all->transactions = transactions_create(context)) &&
	       (all->goodbye = goodbye_create(context, all->display, all->settings)) &&
	       (all->resume = resume_create(context, all)) && (all->sync = sync_create(context));
}

struct device *device_create(const struct device_options *options, struct loop *loop,
			     struct transport *transport, struct state *state)
{
	struct device *device = CLONE(struct device, {*options, .loop = loop, .state = state});
	const struct link_listener listener = {handle_event, handle_key, handle_writable,
					       query_due,    next_query, device};

	if (!device)
		return NULL;

	device->context.link = link_create(&options->link, loop, transport, state, &listener);
	device->context.list = part_list_create();
	if (device->context.link && device->context.list) {
		context_init(&device->context);
		if (create_parts(&device->context, &device->parts))
			return device;
	}
	device_destroy(device);
	return NULL;
}

void device_destroy(struct device *device)
{
	if (device->context.save_timer.loop)
		timer_cancel(&device->context.save_timer);
	if (device->context.link)
		link_destroy(device->context.link);
	if (device->context.list)
		part_list_destroy(device->context.list);
	state_save(device->context.state);
	free(device);
}

void device_listen(struct device *device, const struct device_listener *listener)
{
	device->context.listener = *listener;
}

void device_start(struct device *device)
{
	link_wake(device->context.link);
}

int device_started(struct device *device, struct problem *problem)
{
	const struct link_status *status = device->context.status;
	const bool is_absent = status->error == -ENOENT || status->error == -ETIMEDOUT;

	if (is_absent && device->context.options.link.overrides.model) {
		log_warning("offline: %s", status->problem.text);
		link_assume_model(device->context.link);
	} else if (status->error) {
		*problem = status->problem;
		return status->error;
	}

	if (device->load_error)
		return problem_set(problem, device->load_error, "out of memory");
	return status->online && probes_are_awaited(device->parts.probes) ? -EAGAIN : 0;
}

void device_stop(struct device *device)
{
	link_stop(device->context.link);
	resume_stop(device->parts.resume);
	part_list_stop(device->context.list);
	sync_request(device->parts.sync);
}

/* A last fence shows that all has arrived, and the link then gives the keypad back. */
bool device_stopped(const struct device *device)
{
	return !device->context.status->online ||
	       (!sync_is_pending(device->parts.sync) && link_is_idle(device->context.link));
}

void device_set_secret(struct device *device, bool secret)
{
	link_set_secret(device->context.link, secret);
}

const struct device_parts *device_parts(const struct device *device)
{
	return &device->parts;
}

const struct profile *device_profile(const struct device *device)
{
	return device->context.profile;
}

struct device_status device_status(const struct device *device)
{
	const struct link_status *link = device->context.status;

	return (struct device_status){
		.name = device->context.options.link.name,
		.online = link->online,
		.identity = link->identity,
		.bytes_sent = link->bytes_sent,
		.reconnects = link->reconnects,
		.resyncs = link->resyncs,
		.eeprom_writes = device->context.eeprom_writes,
		.stray_bytes = link->stray_bytes,
	};
}

int device_check_online(const struct device *device, struct problem *problem)
{
	return context_check_online(&device->context, problem);
}
