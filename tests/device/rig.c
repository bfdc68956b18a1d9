#include "rig.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/screen/page.h"
#include "orbitalfs/sim/control.h"

struct rig rig;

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
	rig.open = rig.plugged;
	return rig.open ? 0 : problem_set(problem, -ENOENT, "unplugged");
}

static void port_close(struct transport *transport)
{
	rig.open = false;
}

static int port_send(struct transport *transport, const uint8_t *bytes, size_t count)
{
	assert_true(rig.open);
	sim_receive(rig.sim, bytes, count, (int)transport->tuning, now);
	return 0;
}

static size_t port_unsent(const struct transport *transport)
{
	return 0;
}

static usec_t port_byte_time(const struct transport *transport)
{
	return (10 * SECOND + transport->tuning - 1) / transport->tuning;
}

static int port_tune(struct transport *transport, unsigned tuning)
{
	transport->tuning = tuning;
	return 0;
}

static const struct transport_ops port = {
	.open = port_open,
	.close = port_close,
	.send = port_send,
	.unsent = port_unsent,
	.byte_time = port_byte_time,
	.tune = port_tune,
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
	rig.transport.listener.received(rig.transport.listener.data, &byte, 1);
}

static void step(usec_t until)
{
	const usec_t due = MIN(loop_next_due(&rig.loop), sim_deadline(rig.sim));
	uint8_t byte;

	now = CLAMP(due, now, until);
	sim_advance(rig.sim, now);
	while (sim_transmit(rig.sim, &byte, 1, (int)rig.transport.tuning, now) && rig.open) {
		rig.wakeups++;
		(rig.intercept ? rig.intercept : rig_deliver)(byte);
	}

	rig.wakeups += loop_next_due(&rig.loop) <= now;
	loop_expire_timers(&rig.loop);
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

void rig_sync(void)
{
	const uint64_t ticket = sync_request(&rig.device);
	const usec_t until = now + 60 * SECOND;

	while (sync_result(&rig.device, ticket) == -EAGAIN && now < until)
		step(until);
	assert_int_equal(sync_result(&rig.device, ticket), 0);
}

static void start_device(void)
{
	const struct device_options options = {
		.name = "rig",
		.refresh = 10 * SECOND,
		.fan_exit = FAN_EXIT_KEEP,
		.wear_guard = true,
	};
	const usec_t until = now + 60 * SECOND;
	struct problem problem;

	rig.transport = (struct transport){.ops = &port, .tuning = 19200};
	device_init(&rig.device, &options, &rig.loop, &rig.transport, &rig.state);
	rig.device.listener = (struct device_listener){ignore_change, note_key, ignore_failure};

	device_start(&rig.device);
	while (device_started(&rig.device, &problem) == -EAGAIN && now < until)
		step(until);
	assert_true(rig.device.link.online);
}

void rig_start(const char *description)
{
	struct span rest = span_of(description);
	const struct span name = span_take_word(&rest, " ");
	struct problem problem;
	struct sim_model model;

	rig_finish(NULL);
	assert_int_equal(sim_model_find(name, span_trim(rest), &model, &problem), 0);
	rig.sim = sim_create(&model, SIM_SERIAL, now);
	rig.state.directory = -1;
	rig.plugged = true;

	start_device();
	rig_sync();
	rig_run(100 * MSEC);
}

void rig_restart(void)
{
	device_finish(&rig.device);
	rig_run(100 * MSEC);
	start_device();
}

int rig_finish(void **state)
{
	if (!rig.sim)
		return 0;

	device_finish(&rig.device);
	state_finish(&rig.state);
	sim_destroy(rig.sim);
	buffer_finish(&rig.keys);
	buffer_finish(&answer);
	rig = (struct rig){0};
	return 0;
}

void rig_plug(bool plugged)
{
	rig.plugged = plugged;
	if (!plugged && rig.open)
		rig.transport.listener.failed(rig.transport.listener.data, -EIO);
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
	struct page *page = screen_root(rig.device.display.screen);

	assert_int_equal(page_set_row(page, row, span_of(text), now), 0);
	display_changed(&rig.device);
}

bool rig_row_shows(int row, const char *text)
{
	char padded[MAX_COLUMNS + 1];
	const int columns = rig.device.profile.columns;

	snprintf(padded, sizeof(padded), "%-*s", columns, text);
	return memcmp(rig.sim->glass.cells[row], padded, (size_t)columns) == 0;
}
