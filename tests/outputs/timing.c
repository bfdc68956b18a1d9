/* When timed values reach the pin. Times are virtual, so the bounds hold on any machine. */
#include <stdlib.h>
#include <string.h>

#include "pins.h"

#define HOUR (3600 * SECOND)

enum {
	FAN = 0,
	RELAY = 4,
	ON = FULL_DUTY,
};

static int finish(void **state)
{
	rig_options.fan_timeout = 0;
	rig_options.fan_exit = FAN_EXIT_KEEP;
	assert_string_equal(rig_ask("violations"), "");
	return rig_finish(state);
}

static usec_t await_pin_amid(int output, int value, bool flood)
{
	for (int tick = 0; pin(output) != value; tick++) {
		assert_in_range(tick, 0, 3 * SECOND / PIN_TICK);
		if (flood && tick % 20 == 0)
			write_frame();
		rig_run(PIN_TICK);
	}
	return clock_now();
}

/* Pulses follow each other for more than a refresh, so some meet one, and some a sensor's query. */
static void assert_pulses_within(usec_t tolerance, bool flood)
{
	static const usec_t lengths[] = {MSEC, 20 * MSEC, 93 * MSEC, 250 * MSEC};

	rig_start("VK204-24-USB");
	rig_ask("probe 28-000000000001 20");
	rig_watch_sensors(SECOND);
	for (int i = 0; i < 7; i++)
		outputs_set(outputs(), i, 0);

	for (int i = 0; i < 240; i++) {
		const usec_t length = lengths[i % ARRAY_LENGTH(lengths)];
		const int output = i % 3 ? RELAY : FAN;

		outputs_set_for(outputs(), output, ON, length, 0);
		const usec_t began = await_pin_amid(output, ON, flood);
		const usec_t error = await_pin_amid(output, 0, flood) - began - length;

		assert_in_range(llabs(error), 0, tolerance);
		rig_run(i % 7 * MSEC);
	}
}

static void a_pulse_on_an_idle_line_is_within_10_ms(void **state)
{
	assert_pulses_within(10 * MSEC, false);
}

static void a_pulse_under_a_flood_of_text_is_within_30_ms(void **state)
{
	assert_pulses_within(30 * MSEC, true);
}

static void renewing_never_touches_the_pin_and_the_last_renewal_counts(void **state)
{
	rig_start("VK204-25");
	outputs_set_for(outputs(), RELAY, ON, SECOND, 0);
	await_pin(RELAY, ON, 10 * MSEC);

	for (int i = 0; i < 30; i++) {
		outputs_set_for(outputs(), RELAY, ON, SECOND, 0);
		assert_pin_stays(RELAY, ON, 950 * MSEC);
	}
	await_pin(RELAY, 0, 60 * MSEC);
}

static void a_plain_value_cancels_the_deadline(void **state)
{
	rig_start("VK204-25");
	outputs_set_for(outputs(), RELAY, ON, SECOND, 0);
	outputs_set_for(outputs(), RELAY + 1, ON, SECOND, 0);
	rig_run(100 * MSEC);

	outputs_set(outputs(), RELAY, ON);
	assert_int_equal(rig_write_raw("\xfeW\x06"), 3);
	assert_pin_stays(RELAY, ON, 2 * SECOND);
	assert_int_equal(pin(RELAY + 1), ON);
}

static void a_deadline_counts_the_time_that_the_host_sleeps(void **state)
{
	rig_start("VK204-25");
	outputs_set_for(outputs(), RELAY, ON, HOUR, 0);
	rig_run(SECOND);

	suspend_host(HOUR - 3 * SECOND);
	assert_pin_stays(RELAY, ON, 1990 * MSEC);
	await_pin(RELAY, 0, 20 * MSEC);
}

static void a_deadline_that_passes_offline_is_honoured_on_return(void **state)
{
	rig_start("VK204-25");
	outputs_set_for(outputs(), RELAY, ON, SECOND, 0);
	rig_run(100 * MSEC);

	/* Neither of these may be given late: one was about to be sent, and one could not be. */
	outputs_set_for(outputs(), 0, ON, SECOND, 0);
	rig_plug(false);
	outputs_set_for(outputs(), 1, ON, SECOND, 0);
	outputs_set_for(outputs(), 2, ON, 10 * SECOND, 0);
	assert_pin_stays(RELAY, ON, 3 * SECOND);

	rig_ask("forget counters");
	rig_plug(true);
	await_pin(RELAY, 0, 2 * SECOND);
	rig_run(100 * MSEC);
	assert_int_equal(pin(2), ON);
	assert_int_equal(rig.sim->counters.commands[0x57], 1);
	await_pin(2, 0, 7 * SECOND);
}

/* The longest write is the startup screen. Where a model has others, they wait behind it. */
static void assert_eeprom_holds_an_output_at_most(const char *model, size_t cells, usec_t bound)
{
	char codes[160];

	memset(codes, 'S', sizeof(codes));
	for (usec_t length = 10 * MSEC; length < 3 * SECOND; length += 37 * MSEC) {
		rig_start(model);
		outputs_set_for(outputs(), 0, ON, length, 0);
		await_pin(0, ON, 10 * MSEC);

		assert_int_equal(rig_save_startup((struct span){codes, cells}), 0);
		if (rig.sim->model.generation == SIM_NEW) {
			assert_int_equal(rig_save_setting(SETTING_BRIGHTNESS, 1), 0);
			assert_int_equal(rig_save_customer_data(span_of("sixteen letters.")), 0);
		}
		await_pin(0, 0, length + bound);
	}
}

static void permanent_writes_hold_an_expiring_output_for_one_write_at_most(void **state)
{
	assert_eeprom_holds_an_output_at_most("VK204-25", 80, 1200 * MSEC);
	assert_eeprom_holds_an_output_at_most("LCD4041", 160, 2 * SECOND);
}

static void a_pulse_behind_a_permanent_write_keeps_its_length(void **state)
{
	rig_start("VK204-25");
	assert_int_equal(rig_save_setting(SETTING_BRIGHTNESS, 1), 0);
	rig_run(50 * MSEC);

	outputs_set_for(outputs(), RELAY, ON, 50 * MSEC, 0);
	await_pin(RELAY, ON, SECOND);
	assert_pin_stays(RELAY, ON, 45 * MSEC);
	await_pin(RELAY, 0, 15 * MSEC);
}

/* The simulator searches in no time, so this shows that nothing waits for the long reply. */
static void a_search_of_a_full_bus_holds_an_expiring_output_briefly(void **state)
{
	for (usec_t length = 5 * MSEC; length < 1500 * MSEC; length += 41 * MSEC) {
		rig_start("VK204-24-USB");
		for (int i = 0; i < 32; i++)
			rig_ask("probe 28-0000000000%02x 20", i);
		outputs_set_for(outputs(), RELAY, ON, length, 0);
		await_pin(RELAY, ON, 10 * MSEC);

		rig_watch_sensors(SECOND);
		write_frame();
		await_pin(RELAY, 0, length + 30 * MSEC);
	}
}

static void a_timed_value_ends_before_a_lock_could_hold_it(void **state)
{
	rig_start("VK204-25");
	outputs_set_for(outputs(), RELAY, ON, HOUR, 0);
	await_pin(RELAY, ON, 10 * MSEC);

	assert_int_equal(rig_set_lock(LOCK_SETTINGS), 0);
	rig_sync();
	assert_int_equal(pin(RELAY), 0);
	assert_int_equal(rig.sim->settings[SIM_LOCK], LOCK_SETTINGS);
}

static void a_duty_that_is_not_renewed_goes_to_fan_exit_or_full(void **state)
{
	static const int exits[][2] = {{FAN_EXIT_KEEP, FULL_DUTY}, {180, 180}};

	for (size_t i = 0; i < ARRAY_LENGTH(exits); i++) {
		rig_options.fan_timeout = 2 * SECOND;
		rig_options.fan_exit = exits[i][0];
		rig_start("VK204-24-USB");

		outputs_set_duty(outputs(), FAN, 40);
		assert_int_equal(rig_write_raw("\xfe\xc0\x03\x01\xfeV\x02"), 7);
		await_pin(FAN, 40, 10 * MSEC);
		assert_pin_stays(FAN, 40, 1990 * MSEC);
		await_pin(FAN, exits[i][1], 20 * MSEC);
		await_pin(FAN + 2, exits[i][1], 20 * MSEC);
		assert_pin_stays(FAN + 1, 0, SECOND);
	}
}

static void a_distant_deadline_wakes_nothing(void **state)
{
	uint64_t wakeups[2];

	for (int timed = 0; timed < 2; timed++) {
		rig_start("VK204-25");
		outputs_set(outputs(), RELAY, ON);
		if (timed)
			outputs_set_for(outputs(), RELAY, ON, HOUR, 0);
		rig_run(SECOND);

		rig.wakeups = 0;
		rig_run(600 * SECOND);
		wakeups[timed] = rig.wakeups;
	}
	assert_int_equal(wakeups[1], wakeups[0]);
}

#define TEST(name) cmocka_unit_test_teardown(name, finish)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(a_pulse_on_an_idle_line_is_within_10_ms),
		TEST(a_pulse_under_a_flood_of_text_is_within_30_ms),
		TEST(renewing_never_touches_the_pin_and_the_last_renewal_counts),
		TEST(a_plain_value_cancels_the_deadline),
		TEST(a_deadline_counts_the_time_that_the_host_sleeps),
		TEST(a_deadline_that_passes_offline_is_honoured_on_return),
		TEST(permanent_writes_hold_an_expiring_output_for_one_write_at_most),
		TEST(a_pulse_behind_a_permanent_write_keeps_its_length),
		TEST(a_search_of_a_full_bus_holds_an_expiring_output_briefly),
		TEST(a_timed_value_ends_before_a_lock_could_hold_it),
		TEST(a_duty_that_is_not_renewed_goes_to_fan_exit_or_full),
		TEST(a_distant_deadline_wakes_nothing),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
