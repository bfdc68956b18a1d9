/* Order, pace and wear. Times are virtual, so they hold on any machine. */
#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "rig.h"

static int finish(void **state)
{
	assert_string_equal(rig_ask("violations"), "");
	return rig_finish(state);
}

static const char *fill_screen(int frame)
{
	static char text[21];

	memset(text, 'a' + frame % 26, 20);
	for (int row = 0; row < 4; row++)
		rig_write_row(row, text);
	return text;
}

static void an_output_passes_a_flood_of_text(void **state)
{
	usec_t written = 0;
	int duty = 0;

	rig_start("VK204-25");
	for (int frame = 0; frame < 12000; frame++) {
		fill_screen(frame);
		if (rig.sim->settings[SIM_OUTPUT] == duty && frame % 7 == 0) {
			duty = FULL_DUTY - duty;
			written = clock_now();
			rig_set(SETTING_OUTPUT, duty);
		}
		rig_run(MSEC);
		assert_true(rig.sim->settings[SIM_OUTPUT] == duty ||
			    clock_now() - written < 25 * MSEC);
	}
}

static void a_flood_leaves_no_backlog(void **state)
{
	rig_start("VK204-25");
	for (int frame = 0; frame < 2000; frame++) {
		rig_run(MSEC);
		fill_screen(frame % 25);
	}

	const char *last = fill_screen(25);
	rig_run(66 * MSEC);
	for (int row = 0; row < 4; row++)
		assert_true(rig_row_shows(row, last));
}

static void a_flood_of_outputs_starves_nothing(void **state)
{
	rig_start("VK204-24-USB");
	for (int i = 0; i < 300; i++) {
		for (int pin = 0; pin < 4; pin++)
			rig_set(SETTING_OUTPUT + pin, 1 + i % 200);
		if (i == 100) {
			rig_write_row(0, "still here");
			rig_set(SETTING_OUTPUT + 6, FULL_DUTY);
		}
		rig_run(MSEC);
	}
	assert_true(rig_row_shows(0, "still here"));
	assert_int_equal(rig.sim->settings[SIM_OUTPUT + 6], FULL_DUTY);
}

static void a_sync_ends_during_a_flood(void **state)
{
	rig_start("VK204-25");

	rig_begin_sync();
	for (int frame = 0; frame < 300; frame++) {
		fill_screen(frame);
		rig_run(MSEC);
	}
	assert_int_equal(rig_sync_result(), 0);
}

static void an_hour_of_dashboard_writes_nothing_permanent(void **state)
{
	static const char *const names[] = {"VK204-25", "VK202-25", "VK204-24-USB", "VFD2041"};
	char text[32];

	for (size_t i = 0; i < ARRAY_LENGTH(names); i++) {
		rig_start(names[i]);
		for (int second = 0; second < 3600; second++) {
			snprintf(text, sizeof(text), "%02d:%02d żółć", second / 60, second % 60);
			rig_write_row(0, text);
			rig_set(SETTING_BRIGHTNESS, second % 4);
			rig_set(SETTING_OUTPUT, second % 2 * FULL_DUTY);
			rig_run(SECOND);
		}
		assert_memory_equal(rig.sim->glass.cells[0], "59:59", 5);
		assert_int_equal(rig.sim->counters.permanent_writes, 0);
		assert_string_equal(rig_ask("violations"), "");
	}
}

static int save_brightness(int level)
{
	const int error = rig_save_setting(SETTING_BRIGHTNESS, level);

	rig_sync();
	return error;
}

static void the_wear_guard_outlasts_a_restart_and_relents_hourly(void **state)
{
	rig_start("VK204-25");
	for (int i = 0; i < 50; i++)
		assert_int_equal(save_brightness(i % 2), 0);
	assert_int_equal(save_brightness(1), 0);
	assert_int_equal(save_brightness(2), -EDQUOT);

	rig_restart();
	assert_int_equal(save_brightness(2), -EDQUOT);
	rig_run(HOUR);
	assert_int_equal(save_brightness(2), 0);
	assert_int_equal(save_brightness(3), -EDQUOT);
	assert_int_equal(rig.sim->counters.permanent_writes, 51);
}

static void a_write_cut_short_at_any_moment_is_finished(void **state)
{
	char codes[80];

	memset(codes, 'S', sizeof(codes));
	for (usec_t moment = 0; moment < 1300 * MSEC; moment += 7 * MSEC) {
		rig_start("VK204-25");
		assert_int_equal(rig_save_startup((struct span){codes, 80}), 0);
		rig_run(moment);

		rig_restart();
		rig_write_row(0, "back");
		rig_sync();
		assert_memory_equal(rig.sim->memory.startup, codes, 80);
		assert_true(rig_row_shows(0, "back") && rig_row_shows(3, ""));
		assert_string_equal(rig_ask("violations"), "");
	}
}

static void a_change_of_rate_cut_short_at_any_moment_is_followed(void **state)
{
	for (usec_t moment = 0; moment < 500 * MSEC; moment += 20 * MSEC) {
		rig_start("VK204-25");
		assert_int_equal(rig_save_baud(9600), 0);
		rig_run(moment);

		rig_restart();
		rig_sync();
		assert_int_equal(rig_port_baud(), 9600);
		assert_int_equal(rig_stored_baud(), 9600);
	}
}

static void no_lost_byte_turns_text_into_a_permanent_write(void **state)
{
	for (int lost = 0; lost < 8; lost++) {
		rig_start("VK204-25");
		rig_write_row(1, "elsewhere");
		rig_sync();
		rig_run(100 * MSEC);

		rig_ask("lose in 1 %d", lost);
		rig_write_row(0, "9g");
		rig_run(RIG_REFRESH + SECOND);
		assert_int_equal(rig.sim->counters.permanent_writes, 0);
		assert_true(rig_row_shows(0, "9g"));
		rig_ask("forget violations");
	}
}

static void a_key_with_the_type_for_its_code_arrives(void **state)
{
	rig_start("VK204-25-USB");
	rig_ask("type X 100 67");
	for (int i = 0; i < 400; i++) {
		rig_sync();
		rig_run(13 * MSEC);
	}
	rig_run(SECOND);
	assert_int_equal(rig.keys.length, 100);
}

static void a_full_bus_is_read_with_one_conversion(void **state)
{
	enum { FULL_BUS = 32 };
	char name[16];
	double celsius;

	rig_start("VK204-24-USB");
	for (int i = 0; i < FULL_BUS; i++)
		rig_ask("probe 28-0000000000%02x %d", i, i);
	rig_ask("forget counters");
	rig_watch_sensors(5 * SECOND);
	rig_run(4 * SECOND);

	for (int i = 0; i < FULL_BUS; i++) {
		snprintf(name, sizeof(name), "28-0000000000%02x", i);
		assert_int_equal(rig_temperature(name, &celsius), 0);
		assert_float_equal(celsius, i, 0);
	}
	assert_int_equal(rig.sim->counters.commands[0xc8], 2 + 1 + FULL_BUS);
}

static int bytes_to_spare;

/* Damages the first 1-Wire reply that is long enough to be a scratchpad, once. */
static void damage_one_scratchpad(uint8_t byte)
{
	static uint8_t before[2];

	if (before[0] == '#' && before[1] == '*' && byte > 9 && !bytes_to_spare)
		bytes_to_spare = 6;
	before[0] = before[1];
	before[1] = byte;
	if (bytes_to_spare && !--bytes_to_spare) {
		byte ^= 1;
		rig.intercept = NULL;
	}
	rig_deliver(byte);
}

static void one_damaged_scratchpad_is_read_again_and_gives_no_error(void **state)
{
	double celsius;

	rig_start("VK204-24-USB");
	rig_ask("probe 28-000000000001 20");
	rig_watch_sensors(5 * SECOND);
	rig_run(4 * SECOND);

	rig_ask("probe 28-000000000001 30");
	rig.intercept = damage_one_scratchpad;
	for (usec_t time = 0; time < 3 * SECOND; time += MSEC) {
		rig_run(MSEC);
		assert_int_equal(rig_temperature("28-000000000001", &celsius), 0);
	}
	assert_null(rig.intercept);
	assert_float_equal(celsius, 30, 0);
}

/* A stalled host renews nothing. The readings are from 0 to 2 s old when it stalls. */
static void a_reading_that_is_not_renewed_gives_eio(void **state)
{
	double celsius;
	int rpm;

	rig_start("VK204-24-USB");
	rig_ask("probe 28-000000000001 20");
	rig_ask("fan 1 1875");
	rig_watch_sensors(2 * SECOND);
	rig_run(9 * SECOND);

	rig_stall(7900 * MSEC);
	assert_int_equal(rig_fan_rpm(0, &rpm), 0);
	rig_stall(2101 * MSEC);
	assert_int_equal(rig_fan_rpm(0, &rpm), -EIO);

	rig_stall(1900 * MSEC);
	assert_int_equal(rig_temperature("28-000000000001", &celsius), 0);
	rig_stall(2100 * MSEC);
	assert_int_equal(rig_temperature("28-000000000001", &celsius), -EIO);
}

static void save(enum setting setting, int value)
{
	assert_int_equal(rig_save_setting(setting, value), 0);
}

static void set_lock(int level)
{
	assert_int_equal(rig_set_lock(level), 0);
}

static void what_was_written_while_unlocked_arrives(void **state)
{
	rig_start("VK204-25");
	assert_int_equal(rig_save_lock(LOCK_SETTINGS), 0);
	save(SETTING_OUTPUT, FULL_DUTY);
	set_lock(LOCK_SETTINGS);
	rig_sync();

	for (int pin = 1; pin < 3; pin++) {
		set_lock(0);
		save(SETTING_OUTPUT + pin, FULL_DUTY);
		rig_set(SETTING_OUTPUT + pin, FULL_DUTY);
		set_lock(LOCK_SETTINGS);
	}
	rig_sync();
	assert_memory_equal(rig.sim->memory.settings + SIM_OUTPUT, "\xff\xff\xff", 3);
	assert_memory_equal(rig.sim->settings + SIM_OUTPUT, "\x00\xff\xff", 3);
	assert_int_equal(rig.sim->settings[SIM_LOCK], LOCK_SETTINGS);
}

static void none_opens_a_lock_that_a_power_cut_brought_back(void **state)
{
	static const int levels[] = {LOCK_DISPLAY, LOCK_COMMANDS};

	for (size_t i = 0; i < ARRAY_LENGTH(levels); i++) {
		rig_start("VK204-25");
		assert_int_equal(rig_save_lock(levels[i]), 0);
		rig_sync();
		rig_ask("power cycle");
		rig_run(15 * SECOND);

		set_lock(0);
		rig_write_row(0, "open");
		rig_sync();
		assert_true(rig_row_shows(0, "open"));
		rig_ask("forget violations");
	}
}

static void no_lost_byte_leaves_remember_on(void **state)
{
	for (int lost = 0; lost < 20; lost++) {
		rig_start("VFD2041");
		rig_ask("lose in 1 %d", lost);
		save(SETTING_POWER, true);
		rig_sync();
		rig_run(SECOND);
		assert_false(rig.sim->remembering);
		rig_ask("forget violations");
	}
}

static void raw_commands_follow_the_text_before_them(void **state)
{
	rig_start("VK204-25");

	const char *text = fill_screen(0);
	assert_int_equal(rig_write_raw("\xfeG\x01\x04raw"), 7);
	rig_sync();
	assert_true(rig_row_shows(2, text));
	assert_memory_equal(rig.sim->glass.cells[3], "rawa", 4);
}

static void an_endless_stream_of_keys_starves_nothing(void **state)
{
	rig_start("VK204-25");
	rig_ask("type A 100000 15");
	rig_run(SECOND);
	rig_sync();
}

static void keys_keep_their_order_when_the_host_stalls(void **state)
{
	for (usec_t moment = 0; moment < 16 * MSEC; moment += 300) {
		rig_start("VK204-25");
		rig_ask("type ABCDEFGH 1 60");
		rig_run(30 * MSEC);
		rig_begin_sync();
		rig_run(moment);
		for (int i = 0; i < 2; i++) {
			rig_stall(130 * MSEC);
			rig_run(100);
		}
		rig_run(SECOND);
		assert_true(span_equals(buffer_span(&rig.keys), span_of("ABCDEFGH")));
	}
}

static void everything_is_back_within_two_seconds_of_the_module(void **state)
{
	for (usec_t away = 100 * MSEC; away < 1500 * MSEC; away += 70 * MSEC) {
		rig_start("VK204-24-USB");
		rig_set(SETTING_OUTPUT, 77);
		rig_plug(false);
		rig_ask("power off");

		const char *text = fill_screen(0);
		rig_run(away);
		rig_ask("power on");
		rig_plug(true);
		rig_run(2 * SECOND);
		assert_true(rig_row_shows(0, text) && rig_row_shows(3, text));
		assert_int_equal(rig.sim->settings[SIM_OUTPUT], 77);
	}
}

/* A VFD2041 has no sensors, so nothing but the refresh speaks to it. */
static void a_silent_power_cut_at_any_moment_is_healed_by_the_next_refresh(void **state)
{
	rig_start("VFD2041");
	rig_set(SETTING_OUTPUT + 1, FULL_DUTY);
	rig_set(SETTING_BRIGHTNESS, 1);

	const char *text = fill_screen(0);
	for (usec_t moment = 0; moment < 2 * RIG_REFRESH; moment += 170 * MSEC) {
		rig_run(moment);
		rig_ask("power cycle");
		rig_run(RIG_REFRESH + 200 * MSEC);

		assert_true(rig_row_shows(0, text) && rig_row_shows(3, text));
		assert_int_equal(rig.sim->settings[SIM_OUTPUT + 1], FULL_DUTY);
		assert_int_equal(sim_brightness(rig.sim), 1);
	}
	rig_ask("forget violations");
}

static void a_write_that_the_module_never_takes_fails_the_sync(void **state)
{
	rig_start("VK204-25");
	rig.sim->settings[SIM_LOCK] = SIM_LOCK_SETTINGS | SIM_LOCK_COMMS;

	assert_int_equal(rig_save_baud(9600), 0);
	assert_int_equal(rig_try_sync(), -EIO);
	assert_int_equal(rig_stored_baud(), 19200);
	rig_sync();
	rig_ask("forget violations");
}

static void a_write_that_lost_a_byte_of_its_data_is_repeated(void **state)
{
	static const char data[] = "sixteen letters.";

	for (int lost = 8; lost < 20; lost++) {
		rig_start("VK204-25");
		rig_ask("lose in 1 %d", lost);
		assert_int_equal(rig_save_customer_data(span_of(data)), 0);
		rig_sync();
		assert_memory_equal(rig.sim->memory.customer_data, data, SIM_CUSTOMER_BYTES);
		rig_ask("forget violations");
	}
}

static void an_idle_module_wakes_the_loop_seldom(void **state)
{
	rig_start("VK204-24-USB");
	rig.wakeups = 0;
	rig_run(600 * SECOND);
	assert_in_range(rig.wakeups, 60, 2 * 600);
}

#define TEST(name) cmocka_unit_test_teardown(name, finish)

int main(void)
{
	const struct CMUnitTest tests[] = {
		TEST(an_output_passes_a_flood_of_text),
		TEST(a_flood_leaves_no_backlog),
		TEST(a_flood_of_outputs_starves_nothing),
		TEST(a_sync_ends_during_a_flood),
		TEST(an_hour_of_dashboard_writes_nothing_permanent),
		TEST(the_wear_guard_outlasts_a_restart_and_relents_hourly),
		TEST(a_write_cut_short_at_any_moment_is_finished),
		TEST(a_change_of_rate_cut_short_at_any_moment_is_followed),
		TEST(no_lost_byte_turns_text_into_a_permanent_write),
		TEST(a_key_with_the_type_for_its_code_arrives),
		TEST(a_full_bus_is_read_with_one_conversion),
		TEST(one_damaged_scratchpad_is_read_again_and_gives_no_error),
		TEST(a_reading_that_is_not_renewed_gives_eio),
		TEST(what_was_written_while_unlocked_arrives),
		TEST(none_opens_a_lock_that_a_power_cut_brought_back),
		TEST(no_lost_byte_leaves_remember_on),
		TEST(raw_commands_follow_the_text_before_them),
		TEST(an_endless_stream_of_keys_starves_nothing),
		TEST(keys_keep_their_order_when_the_host_stalls),
		TEST(everything_is_back_within_two_seconds_of_the_module),
		TEST(a_silent_power_cut_at_any_moment_is_healed_by_the_next_refresh),
		TEST(a_write_that_the_module_never_takes_fails_the_sync),
		TEST(a_write_that_lost_a_byte_of_its_data_is_repeated),
		TEST(an_idle_module_wakes_the_loop_seldom),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
