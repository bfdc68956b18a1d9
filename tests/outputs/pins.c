#include "pins.h"

#include <stdlib.h>
#include <string.h>

#include "../../src/device/alarm.h"

struct alarm {
	struct timer timer;
	usec_t due;
};

static usec_t slept = 7 * SECOND; /* so that a test fails if the two clocks are confused */
static struct alarm *only_alarm;

usec_t alarm_now(void)
{
	return clock_now() + slept;
}

struct alarm *alarm_create(struct loop *loop, void (*ring)(void *data), void *data)
{
	only_alarm = CLONE(struct alarm, .due = NEVER);
	if (only_alarm)
		timer_init(&only_alarm->timer, loop, ring, data);
	return only_alarm;
}

void alarm_destroy(struct alarm *alarm)
{
	timer_cancel(&alarm->timer);
	free(alarm);
}

void alarm_set(struct alarm *alarm, usec_t due)
{
	alarm->due = due;
	timer_set(&alarm->timer, due == NEVER ? NEVER : due - slept);
}

void suspend_host(usec_t duration)
{
	slept += duration;
	alarm_set(only_alarm, only_alarm->due);
}

int pin(int output)
{
	return rig.sim->settings[SIM_OUTPUT + output];
}

struct outputs *outputs(void)
{
	return rig_parts()->outputs;
}

usec_t await_pin(int output, int value, usec_t limit)
{
	const usec_t until = clock_now() + limit;

	while (pin(output) != value && clock_now() < until)
		rig_run(PIN_TICK);
	assert_int_equal(pin(output), value);
	return clock_now();
}

void assert_pin_stays(int output, int value, usec_t duration)
{
	for (const usec_t until = clock_now() + duration; clock_now() < until; rig_run(MSEC))
		assert_int_equal(pin(output), value);
}

void write_frame(void)
{
	static int frame;
	char text[21] = "";

	memset(text, 'a' + frame++ % 26, 20);
	for (int row = 0; row < 4; row++)
		rig_write_row(row, text);
}
