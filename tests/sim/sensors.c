#include "script.h"

/* The address that Maxim's application note 27 uses to explain the CRC. */
#define BUTTON "02-00000001b81c"
#define BUTTON_ROM "02 1c b8 01 00 00 00 a2"

#define PROBE "28-0000056a1b2c"
#define CONVERT "fe c8 01 01 10 00 cc 44"
#define READ_FIRST_TWO "fe c8 01 01 10 10 cc be"
#define READ_ALL "fe c8 01 01 10 48 cc be"

static void start_with(const char *command)
{
	start("VK204-24-USB");
	ask(command);
}

static void convert(void)
{
	assert_reply(CONVERT, "23 2a 01 31 00");
	pass_time(750 * MSEC);
}

static void a_fan_reports_its_period(void **state)
{
	start_with("fan 1 1875");
	ask("fan 2 period 0");
	ask("fan 3 follow 3750 1");
	assert_reply("fe c1 01 fe c1 02", "23 2a 03 52 01 13 88 23 2a 03 52 02 00 00");
	assert_reply("fe c1 03", "23 2a 03 52 03 ff ff");

	pass_time(2 * SECOND);
	assert_reply("fe 57 03 fe c1 03", "23 2a 03 52 03 13 88");
}

static void a_search_lists_each_address(void **state)
{
	start_with("probe " PROBE);
	ask("probe " BUTTON);
	assert_reply("fe c8 02",
		     "23 2a 8a 31 00 28 2c 1b 6a 05 00 00 67 00 23 2a 0a 31 00 " BUTTON_ROM " 00");

	ask("probe " PROBE " miss 1");
	ask("quirk reversed on");
	assert_reply("fe c8 02", "23 2a 0a 31 00 a2 00 00 00 01 b8 1c 02 00");
}

static void an_empty_bus_is_error_two(void **state)
{
	start("VK204-25");
	assert_reply("fe c8 02", "23 2a 0a 31 02 00 00 00 00 00 00 00 00 00");
	assert_reply(CONVERT, "23 2a 01 31 02");

	ask("quirk short-errors on");
	assert_reply("fe c8 02", "23 2a 01 31 02");
}

static void a_missing_bridge_never_answers(void **state)
{
	start("VK204-25");
	ask("bridge silent");
	assert_reply("fe c8 02", "");
	assert_string_equal(glass(), "");

	ask("bridge unknown");
	assert_shows("fe c8 02", "②");
}

static void a_thermometer_reads_85_until_it_has_converted(void **state)
{
	start_with("probe " PROBE " -10.125");
	assert_reply(READ_ALL, "23 2a 0a 31 00 50 05 4b 46 7f ff 0c 10 1c");

	assert_reply(CONVERT, "23 2a 01 31 00");
	pass_time(700 * MSEC);
	assert_reply(READ_FIRST_TWO, "23 2a 03 31 00 50 05");
	pass_time(50 * MSEC);
	assert_reply(READ_FIRST_TWO, "23 2a 03 31 00 5e ff");

	ask("power cycle");
	assert_reply(READ_FIRST_TWO, "23 2a 03 31 00 50 05");
}

static void a_true_85_differs_from_the_power_up_value(void **state)
{
	start_with("probe " PROBE " 85");
	convert();
	assert_reply("fe c8 01 01 10 38 cc be", "23 2a 08 31 00 50 05 4b 46 7f ff 10");
}

static void a_ds18s20_counts_halves_and_a_remainder(void **state)
{
	start_with("probe 10-000000000001 -0.5");
	convert();
	assert_reply("fe c8 01 01 10 40 cc be", "23 2a 09 31 00 ff ff 4b 46 ff ff 04 10");

	ask("probe 10-000000000001 25.0625");
	convert();
	assert_reply("fe c8 01 01 10 40 cc be", "23 2a 09 31 00 32 00 4b 46 ff ff 0b 10");
}

static void fewer_bits_convert_sooner(void **state)
{
	start_with("probe " PROBE " 25.0625");
	transmit("fe c8 01 01 28 00 cc 4e 00 00 1f " CONVERT);
	heard();
	pass_time(94 * MSEC);
	assert_reply(READ_FIRST_TWO, "23 2a 03 31 00 90 01");
}

static void only_the_matched_device_answers(void **state)
{
	start_with("probe " BUTTON);
	assert_reply("fe c8 01 01 08 40 33", "23 2a 09 31 00 " BUTTON_ROM);

	ask("probe " PROBE);
	assert_reply("fe c8 01 01 50 10 55 " BUTTON_ROM " be", "23 2a 03 31 00 ff ff");
	assert_reply("fe c8 01 01 50 10 55 28 2c 1b 6a 05 00 00 67 be", "23 2a 03 31 00 50 05");
}

static void every_reply_layout_can_be_had(void **state)
{
	start_with("probe " PROBE);
	ask("quirk counted on");
	assert_reply(READ_FIRST_TWO, "23 2a 04 31 00 02 50 05");
	ask("quirk trailed on");
	assert_reply(READ_FIRST_TWO, "23 2a 05 31 00 02 50 05 00");
}

static void a_scratchpad_can_be_forced_or_cut_short(void **state)
{
	start_with("probe " PROBE);
	ask("probe " PROBE " scratchpad 50 05 4b 46 7f ff 0c 10");
	convert();
	assert_reply(READ_ALL, "23 2a 0a 31 00 50 05 4b 46 7f ff 0c 10 1c");

	ask("probe " PROBE " pull");
	assert_reply(READ_ALL, "23 2a 0a 31 00 50 05 4b 46 ff ff ff ff ff");
	assert_answer("probes", "");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(a_fan_reports_its_period),
		SCRIPTED_TEST(a_search_lists_each_address),
		SCRIPTED_TEST(an_empty_bus_is_error_two),
		SCRIPTED_TEST(a_missing_bridge_never_answers),
		SCRIPTED_TEST(a_thermometer_reads_85_until_it_has_converted),
		SCRIPTED_TEST(a_true_85_differs_from_the_power_up_value),
		SCRIPTED_TEST(a_ds18s20_counts_halves_and_a_remainder),
		SCRIPTED_TEST(fewer_bits_convert_sooner),
		SCRIPTED_TEST(only_the_matched_device_answers),
		SCRIPTED_TEST(every_reply_layout_can_be_had),
		SCRIPTED_TEST(a_scratchpad_can_be_forced_or_cut_short),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
