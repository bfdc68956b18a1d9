#include "rig.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/device/device.h"
#include "orbitalfs/screen/page.h"
#include "orbitalfs/sim/control.h"
#include "orbitalfs/store/state.h"
#include "orbitalfs/transport/transport.h"

struct rig rig;

struct device_options rig_options = {
	.link = {.name = "rig", .refresh = RIG_REFRESH, .pace = PACE_USUAL},
	.fan_exit = FAN_EXIT_KEEP,
	.wear_guard = true,
	.rundir = -1,
};

static struct host {
	struct device *device;
	const struct device_parts *parts;
	struct loop loop;
	struct state state;
	struct transport transport;
	bool plugged;
	bool open;
	bool awaits_type;
	uint64_t sync_ticket;
	struct problem problem;
} host;

static usec_t now = SECOND;
static struct buffer answer;

/* These two take the place of the base layer's. */
usec_t clock_now(void)
{
	return now;
}

int64_t clock_calendar(void)
{
	return 1800000000 + now / SECOND;
}

static int port_open(struct transport *transport, struct problem *problem)
{
	uint8_t stale[256];

	while (sim_transmit(rig.sim, stale, sizeof(stale), 0, now))
		continue;
	host.open = host.plugged;
	if (host.open)
		sim_notice_open(rig.sim, now, now);
	return host.open ? 0 : problem_set(problem, -ENOENT, "unplugged");
}

static void port_close(struct transport *transport)
{
	host.open = false;
}

static int port_send(struct transport *transport, const uint8_t *bytes, size_t count)
{
	assert_true(host.open);

	/* Every question ends in a request for the type, and its answer is followed by a poll. */
	for (size_t i = 1; i < count; i++)
		if (bytes[i - 1] == 0xfe && (bytes[i] == 0x37 || bytes[i] == 0x26))
			host.awaits_type = bytes[i] == 0x37;
	sim_receive(rig.sim, bytes, count, (int)transport->baud_or_address, now);
	return 0;
}

static size_t port_unsent(const struct transport *transport)
{
	return 0;
}

static usec_t port_byte_time(const struct transport *transport)
{
	return (10 * SECOND + transport->baud_or_address - 1) / transport->baud_or_address;
}

static int port_check(struct transport *transport, unsigned baud, struct problem *problem)
{
	return 0;
}

static int port_set_baud(struct transport *transport, unsigned baud_or_address)
{
	transport->baud_or_address = baud_or_address;
	return 0;
}

static const struct transport_traits traits;
static const struct transport_ops port = {
	.open = port_open,
	.close = port_close,
	.send = port_send,
	.unsent = port_unsent,
	.byte_time = port_byte_time,
	.check_baud_or_address = port_check,
	.set_baud_or_address = port_set_baud,
};

static void ignore_change(void *data)
{
}

static void ignore_failure(void *data, const char *text)
{
}

static void note_key(void *data, struct span name, bool pressed)
{
	if (pressed)
		buffer_append(&rig.keys, name.bytes, name.length);
}

void rig_deliver(uint8_t byte)
{
	host.transport.listener.received(host.transport.listener.data, &byte, 1);
}

static void step(usec_t until)
{
	const usec_t due = MIN(loop_next_due(&host.loop), sim_deadline(rig.sim));
	uint8_t byte;

	now = CLAMP(due, now, until);
	sim_advance(rig.sim, now);
	while (sim_transmit(rig.sim, &byte, 1, (int)host.transport.baud_or_address, now) &&
	       host.open) {
		rig.wakeups++;
		(rig.intercept ? rig.intercept : rig_deliver)(byte);
	}

	rig.wakeups += loop_next_due(&host.loop) <= now;
	loop_expire_timers(&host.loop);
}

void rig_run(usec_t duration)
{
	const usec_t until = now + duration;

	while (now < until)
		step(until);
}

void rig_stall(usec_t duration)
{
	now += duration;
	sim_advance(rig.sim, now);
}

void rig_begin_sync(void)
{
	host.sync_ticket = sync_request(host.parts->sync);
}

int rig_sync_result(void)
{
	int result = sync_result(host.parts->sync, host.sync_ticket);

	for (int field = 0; field < FIELD_COUNT && result != -EAGAIN; field++)
		if (eeprom_take_failure(host.parts->eeprom, field))
			result = -EIO;
	return result;
}

int rig_try_sync(void)
{
	const usec_t until = now + 60 * SECOND;

	rig_begin_sync();
	while (sync_result(host.parts->sync, host.sync_ticket) == -EAGAIN && now < until)
		step(until);
	return rig_sync_result();
}

void rig_sync(void)
{
	assert_int_equal(rig_try_sync(), 0);
}

static int start_device(const struct device_options *options)
{
	const usec_t until = now + 300 * SECOND;
	int error;

	host.transport =
		(struct transport){.ops = &port, .traits = &traits, .baud_or_address = 19200};
	host.device = device_create(options, &host.loop, &host.transport, &host.state);
	assert_non_null(host.device);
	host.parts = device_parts(host.device);
	device_listen(host.device,
		      &(struct device_listener){ignore_change, note_key, ignore_failure});

	device_start(host.device);
	while ((error = device_started(host.device, &host.problem)) == -EAGAIN && now < until)
		step(until);
	return error;
}

void rig_revive(void)
{
	assert_int_equal(start_device(&rig_options), 0);
	assert_true(rig_is_online());
}

struct link_options rig_link_options(const char *model)
{
	struct link_options options = rig_options.link;

	options.overrides.model = model ? model_by_name(model) : NULL;
	return options;
}

int rig_mount(const struct link_options *link)
{
	struct device_options options = rig_options;

	options.link = *link;
	return start_device(&options);
}

const char *rig_problem(void)
{
	return host.problem.text;
}

static bool attach(struct span name, struct span firmware)
{
	struct sim_model model;

	rig_finish(NULL);
	if (sim_model_find(name, firmware, &model, &host.problem))
		return false;

	rig.sim = sim_create(&model, SIM_SERIAL, now);
	host.state.directory = -1;
	host.plugged = true;
	return true;
}

bool rig_attach(const char *name, const char *firmware)
{
	return attach(span_of(name), span_of(firmware));
}

void rig_start(const char *description)
{
	struct span rest = span_of(description);
	const struct span name = span_take_word(&rest, " ");

	assert_true(attach(name, span_trim(rest)));
	rig_revive();
	rig_sync();
	rig_run(100 * MSEC);
}

const struct device_parts *rig_parts(void)
{
	return host.parts;
}

void rig_kill(void)
{
	device_destroy(host.device);
	host.device = NULL;
}

void rig_stop(void)
{
	const usec_t until = now + 60 * SECOND;

	device_stop(host.device);
	while (!device_stopped(host.device) && now < until)
		step(until);
	assert_true(device_stopped(host.device));
	rig_kill();
}

void rig_restart(void)
{
	rig_kill();
	rig_run(100 * MSEC);
	rig_revive();
}

int rig_finish(void **state)
{
	if (!rig.sim)
		return 0;

	if (host.device)
		rig_kill();
	state_finish(&host.state);
	sim_destroy(rig.sim);
	buffer_finish(&rig.keys);
	buffer_finish(&answer);
	rig = (struct rig){0};
	host = (struct host){0};
	return 0;
}

void rig_plug(bool plugged)
{
	host.plugged = plugged;
	if (!plugged && host.open)
		host.transport.listener.failed(host.transport.listener.data, -EIO);
}

const char *rig_ask(const char *format, ...)
{
	struct sim_control control = {.sim = rig.sim};
	struct problem problem;
	char command[256];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(command, sizeof(command), format, arguments);
	va_end(arguments);

	buffer_clear(&answer);
	if (sim_control_run(&control, span_of(command), now, &answer, &problem))
		fail_msg("%s: %s", command, problem.text);
	buffer_append(&answer, "", 1);
	return answer.bytes;
}

void rig_write_row(int row, const char *text)
{
	struct page *page = screen_root(display_screen(host.parts->display));

	assert_int_equal(page_set_row(page, row, span_of(text), now), 0);
	display_changed(host.parts->display);
}

bool rig_row_shows(int row, const char *text)
{
	char padded[MAX_COLUMNS + 1];
	const int columns = rig.sim->model.columns;

	snprintf(padded, sizeof(padded), "%-*s", columns, text);
	return memcmp(rig.sim->glass.cells[row], padded, (size_t)columns) == 0;
}

void rig_set(enum setting setting, int value)
{
	settings_set(host.parts->settings, setting, value);
}

int rig_try_set(enum setting setting, int value)
{
	const int error = settings_check(host.parts->settings, setting, value, &host.problem);

	if (!error)
		rig_set(setting, value);
	return error;
}

int rig_write_raw(const char *bytes)
{
	return raw_add(host.parts->raw, span_of(bytes), &host.problem);
}

int rig_set_lock(int level)
{
	const int error = lock_check_change(host.parts->lock, level, &host.problem);

	if (!error)
		lock_change(host.parts->lock, level);
	return error;
}

static int save_number(enum field field, int number)
{
	const int error = eeprom_check_number(host.parts->eeprom, field, number, &host.problem);

	if (!error)
		eeprom_write_number(host.parts->eeprom, field, number);
	return error;
}

static int save_bytes(enum field field, struct span bytes)
{
	const int error = eeprom_check(host.parts->eeprom, field, bytes, &host.problem);

	if (!error)
		eeprom_write(host.parts->eeprom, field, bytes);
	return error;
}

int rig_save_setting(enum setting setting, int value)
{
	return save_number(FIELD_DEFAULT + setting, value);
}

int rig_save_lock(int level)
{
	return save_number(FIELD_DEFAULT_LOCK, level);
}

int rig_save_baud(int baud)
{
	return save_number(FIELD_BAUD, baud);
}

int rig_save_startup(struct span codes)
{
	return save_bytes(FIELD_STARTUP, codes);
}

int rig_save_customer_data(struct span bytes)
{
	return save_bytes(FIELD_CUSTOMER_DATA, bytes);
}

void rig_watch_sensors(usec_t interval)
{
	fans_start_polling(host.parts->fans);
	probes_set_interval(host.parts->probes, interval);
	probes_rescan(host.parts->probes);
}

bool rig_is_online(void)
{
	return device_status(host.device).online;
}

int rig_resyncs(void)
{
	return (int)device_status(host.device).resyncs;
}

int rig_eeprom_writes(void)
{
	return (int)device_status(host.device).eeprom_writes;
}

int rig_stored_baud(void)
{
	return field_number(host.parts->fields, FIELD_BAUD);
}

int rig_probe_count(void)
{
	int count = 0;

	for (size_t i = 0; i < MAX_PROBES; i++)
		count += probes_at(host.parts->probes, i)->name[0] != '\0';
	return count;
}

int rig_temperature(const char *probe, double *celsius)
{
	for (size_t i = 0; i < MAX_PROBES; i++) {
		const struct probe *listed = probes_at(host.parts->probes, i);
		int value = 0;

		if (strcmp(listed->name, probe) != 0)
			continue;

		const int error = probes_temperature(host.parts->probes, &listed->rom, &value);
		*celsius = (double)value / DEGREE;
		return error;
	}
	return -ENOENT;
}

int rig_fan_rpm(int fan, int *rpm)
{
	return fans_rpm(host.parts->fans, fan, rpm);
}

int rig_port_baud(void)
{
	return (int)host.transport.baud_or_address;
}

bool rig_expects_no_reply(void)
{
	return !host.awaits_type;
}
