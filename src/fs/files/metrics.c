/* Prometheus text. A reading that cannot be trusted is left out. */
#include <inttypes.h>

#include "files.h"

static void describe(struct buffer *out, const char *name, const char *type, const char *help)
{
	buffer_printf(out, "# HELP orbitalfs_%s %s\n# TYPE orbitalfs_%s %s\n", name, help, name,
		      type);
}

/* The device is a label, so that one collector can take several displays. */
static void begin_sample(struct call *call, const char *name)
{
	buffer_printf(call->out, "orbitalfs_%s{device=\"", name);
	for (const char *c = device_status(call->fs->device).name; *c; c++)
		buffer_append(call->out, *c < ' ' || *c > '~' || *c == '"' || *c == '\\' ? "_" : c,
			      1);
	buffer_append(call->out, "\"", 1);
}

static void add_number(struct call *call, const char *name, const char *type, const char *help,
		       uint64_t number)
{
	describe(call->out, name, type, help);
	begin_sample(call, name);
	buffer_printf(call->out, "} %" PRIu64 "\n", number);
}

static void add_fans(struct call *call)
{
	int rpm;

	describe(call->out, "fan_rpm", "gauge", "Fan speed in turns a minute.");
	for (int fan = 0; fan < call->profile->model->fans; fan++) {
		if (fans_rpm(call->parts->fans, fan, &rpm) != 0)
			continue;
		begin_sample(call, "fan_rpm");
		buffer_printf(call->out, ",fan=\"%d\"} %d\n", fan + 1, rpm);
	}
}

static void add_thermometers(struct call *call)
{
	int temperature;

	describe(call->out, "temperature_celsius", "gauge", "Temperature at a 1-Wire probe.");
	for (size_t i = 0; i < MAX_PROBES; i++) {
		const struct probe *probe = probes_at(call->parts->probes, i);

		if (!probe->number ||
		    probes_temperature(call->parts->probes, &probe->rom, &temperature) != 0)
			continue;
		begin_sample(call, "temperature_celsius");
		buffer_printf(call->out, ",sensor=\"%s\"} ", probe->name);
		show_temperature(call, temperature);
	}
}

int show_metrics(struct call *call)
{
	const struct device_status status = device_status(call->fs->device);

	add_number(call, "online", "gauge", "Whether the module answers.", status.online);
	add_number(call, "sent_bytes_total", "counter", "Bytes sent to the module.",
		   status.bytes_sent);
	add_number(call, "reconnects_total", "counter", "Times that the module came back online.",
		   status.reconnects);
	add_number(call, "resyncs_total", "counter",
		   "Times that the link was brought back in step.", status.resyncs);
	add_number(call, "permanent_writes_total", "counter", "Writes to permanent memory.",
		   status.eeprom_writes);
	add_number(call, "lost_keys_total", "counter", "Presses that nobody read in time.",
		   call->fs->keys.lost);
	add_number(call, "unknown_keys_total", "counter", "Bytes received that were no key's code.",
		   status.stray_bytes);

	if (status.online && profile_has(call->profile, FEATURE_FANS) &&
	    profile_has(call->profile, FEATURE_REPLIES))
		add_fans(call);
	if (status.online && profile_has(call->profile, FEATURE_ONEWIRE))
		add_thermometers(call);
	return 0;
}
