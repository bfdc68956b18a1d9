#include "script.h"

static void brightness_runs_the_way_each_model_has_it(void **state)
{
	start("VK204-24-USB");
	transmit("fe 59 03");
	assert_answer("brightness", "0");

	start("VK202-25");
	assert_answer("brightness", "3");
	transmit("fe 59 01");
	assert_answer("brightness", "1");

	start("LK204-25");
	transmit("fe 99 40 fe 50 90");
	assert_answer("brightness", "64");
	assert_answer("setting contrast", "144");
}

static void one_opcode_saves_brightness_or_contrast(void **state)
{
	start("VFD2041");
	store("fe 91 02");
	assert_answer("stored brightness", "2");

	start("LK204-25");
	store("fe 91 02");
	assert_answer("stored brightness", "255");
	assert_answer("stored contrast", "2");
}

static void the_manuals_remember_example_survives_power(void **state)
{
	start("VK204-24-USB");
	store("fe 93 01 fe 51 fe 93 00");
	transmit("fe 44");
	ask("power cycle");

	assert_answer("setting scroll", "1");
	assert_answer("setting wrap", "1");
	assert_answer("count permanent", "1");
}

static void only_new_firmware_remembers_outputs(void **state)
{
	start("VK204-24-USB");
	store("fe 93 01 fe 57 05");
	assert_answer("stored gpo5", "0");

	start("VK204-25");
	store("fe 93 01 fe 57 05");
	assert_answer("stored gpo5", "255");
}

static void outputs_have_a_pin_number_or_none(void **state)
{
	start("VFD2041");
	assert_shows("fe 57 02 'x'", "x");
	assert_answer("outputs", "0 255 0");

	start("VFD2041 old");
	assert_shows("fe 57 'x'", "x");
	assert_answer("outputs", "255");
}

static void power_on_states_leave_the_live_ones(void **state)
{
	start("VK204-24-USB");
	transmit("fe c0 01 80 fe c4 0e");
	store("fe c3 04 20");
	store("fe c3 07 20");
	store("fe c5 03");
	assert_answer("outputs", "128 0 0 0 0 0 0");
	assert_answer("setting frequency", "14");

	ask("power cycle");
	assert_answer("outputs", "0 0 0 32 0 0 255");
	assert_answer("setting frequency", "3");
}

static void the_minutes_mean_opposite_things(void **state)
{
	start("VK202-25");
	transmit("fe 46 fe 42 01");
	assert_answer("setting display", "1");
	pass_time(60 * SECOND);
	assert_answer("setting display", "0");

	start("VK204-25");
	transmit("fe 46 fe 42 01");
	assert_answer("setting display", "0");
	pass_time(60 * SECOND);
	assert_answer("setting display", "1");
}

static void the_startup_screen_takes_a_screenful(void **state)
{
	start("LCD0821");
	store("fe 40 'first   second  ' 'x'");
	assert_string_equal(glass(), "x");

	ask("power cycle");
	assert_string_equal(glass(), "first|second");
}

static void a_serial_number_is_set_once(void **state)
{
	start("VK202-25");
	assert_reply("fe 37 fe 35", "0e ff ff");
	store("fe 34 12 34");
	store("fe 34 56 78");
	assert_reply("fe 35", "12 34 12 34 12 34");

	start("VK204-25 earliest");
	assert_reply("fe 35 fe 36 fe 37", "0f");
}

static void customer_data_is_sixteen_bytes(void **state)
{
	start("VK204-25");
	store("fe 34 '0123456789abcdef'");
	assert_reply("fe 36 fe 35", "57 30 31 32 33 34 35 36 37 38 39 61 62 63 64 65 66");
}

static void baud_codes_and_divisors_set_the_rate(void **state)
{
	start("VK202-25");
	store("fe 39 20");
	assert_answer("stored baud", "9600");

	start("VK204-25");
	store("fe 39 19");
	assert_answer("stored baud", "38400");
	store("fe a4 93 00");
	assert_answer("stored baud", "13514");
	store("fe a4 10 00");
	assert_answer("stored baud", "115200");
	store("fe 39 53");
	assert_answer("stored baud", "11904");
}

static void only_the_saved_lock_outlasts_power(void **state)
{
	start("VK204-25");
	store("fe cb f5 a0 50");
	transmit("fe ca f5 a0 00");
	assert_answer("setting lock", "0");

	ask("power cycle");
	assert_answer("setting lock", "80");
	store("fe cb f5 a0 00");
	assert_answer("stored lock", "0");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(brightness_runs_the_way_each_model_has_it),
		SCRIPTED_TEST(one_opcode_saves_brightness_or_contrast),
		SCRIPTED_TEST(the_manuals_remember_example_survives_power),
		SCRIPTED_TEST(only_new_firmware_remembers_outputs),
		SCRIPTED_TEST(outputs_have_a_pin_number_or_none),
		SCRIPTED_TEST(power_on_states_leave_the_live_ones),
		SCRIPTED_TEST(the_minutes_mean_opposite_things),
		SCRIPTED_TEST(the_startup_screen_takes_a_screenful),
		SCRIPTED_TEST(a_serial_number_is_set_once),
		SCRIPTED_TEST(customer_data_is_sixteen_bytes),
		SCRIPTED_TEST(baud_codes_and_divisors_set_the_rate),
		SCRIPTED_TEST(only_the_saved_lock_outlasts_power),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
