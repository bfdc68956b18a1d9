/* The awkward units, and the count of writes to each cell of the EEPROM. */
#include <string.h>

#include "script.h"

static void an_answer_can_be_replaced_or_withheld(void **state)
{
	start("LK204-25");
	ask("answer 0x26 none");
	ask("answer 0x35 0102030405");
	assert_reply("fe 26 fe 35 fe 37", "01 02 03 04 05 09");
	ask("answer 0x26 usual");
	assert_reply("fe 26", "00");
}

static void slow_answers_add_up(void **state)
{
	start("LK204-25");
	ask("think 250");
	ask("send fe 37 fe 37");
	pass_time(490 * MSEC);
	assert_false(sim_is_idle(sim));
	pass_time(20 * MSEC);
	assert_true(sim_is_idle(sim));
	assert_string_equal(heard(), "09 09");
}

static void a_unit_can_be_deaf_after_the_port_opens(void **state)
{
	start("LK204-25");
	ask("deaf 1500");
	sim_notice_open(sim, sim->now, sim->now);
	assert_reply("fe 37", "");
	pass_time(1400 * MSEC);
	assert_reply("fe 37", "");
	pass_time(100 * MSEC);
	assert_reply("fe 37", "09");
}

static void a_slow_glass_overflows_its_buffer(void **state)
{
	uint8_t burst[200];

	start("LK204-25");
	ask("slow 2000");
	memset(burst, 'x', sizeof(burst));
	sim_receive(sim, burst, sizeof(burst), 0, sim->now);
	pass_time(SECOND);
	assert_violations("overflow");
}

static void one_wire_carries_nothing_back(void **state)
{
	start("LK204-25");
	ask("quirk one-way on");
	ask("press A");
	assert_reply("fe 37 'a'", "");
	assert_string_equal(glass(), "a");
}

static void text_and_the_cursor_can_go_astray(void **state)
{
	start("LCD2041 old");
	ask("quirk interlaced on");
	assert_shows("fe 47 14 01 ' a'", "||a");

	ask("quirk cursor-homes on");
	assert_shows("fe 50 80 'b' fe 54 'c'", "c||ab");
	ask("quirk commands-home on");
	assert_shows("fe 47 01 02 'd' fe 50 80 'e'", "e|d|ab");
	ask("quirk cursor-clears on");
	assert_shows("fe 4b", "");
	ask("quirk cursor-hangs on");
	assert_reply("fe 53 fe 37", "");
}

static void a_display_can_wake_dark(void **state)
{
	start("LK204-7T-1U");
	ask("quirk wakes-dark on");
	transmit("fe 46 fe 42 00");
	assert_answer("brightness", "0");
}

static uint8_t read_over_i2c(void)
{
	uint8_t byte;

	pass_time(5 * MSEC);
	assert_int_equal(sim_i2c_read(sim, 0x28, &byte, 1, sim->now), 0);
	return byte;
}

static void i2c_keys_can_need_holding_and_be_flagged_in_bit_0(void **state)
{
	start_on_i2c("LK204-25");
	ask("quirk keys-need-holding on");
	ask("quirk more-in-bit-0 on");
	ask("press A");
	assert_int_equal(read_over_i2c(), 0);

	transmit("fe 4f");
	ask("press BB");
	assert_int_equal(read_over_i2c(), 'C');
	assert_int_equal(read_over_i2c(), 'B');
}

static void the_middle_generation_looks_old_and_remembers(void **state)
{
	start("VK202-25 middle");
	ask("remembering on");
	assert_reply("fe 35 fe 4f fe 41 fe 3a 10 10 fe 59 01 fe 93 00 fe 4f", "ff ff");
	assert_answer("wear", "transmit 2\nflow 1");

	start("VK202-25 old");
	assert_shows("fe 93 00", "⓪");
}

static void the_pessimistic_reading_stores_all_that_it_may(void **state)
{
	start("VK202-25 old");
	ask("pessimistic");
	transmit("fe 59 01 fe 57 01 fe 4e 00 00 00 00 00 00 00 00 00 fe 93 00 fe 93 00 fe 52");
	assert_answer("wear", "brightness 1\ngpo1 1\nbanks 1\nremember 2");

	start("LCD2041 old");
	ask("pessimistic");
	transmit("fe 50 80 fe 50 80 fe 52");
	assert_answer("wear", "contrast 2");
}

static void later_models_have_their_own_commands(void **state)
{
	start("LK204-7T-1U");
	transmit("fe 82 01 02 03 fe 9c 40 fe 9d 01 fe 4a");
	assert_answer("setting blue", "3");
	assert_answer("setting keypad-light", "64");

	start("PK162-12 old");
	transmit("fe 99 40");
	assert_answer("brightness", "64");

	start("MOS");
	ask("size 20 4");
	assert_shows("fe 58 fe 47 14 03 'x'", "||                   x");
	assert_int_not_equal(try_command("size 40 6"), 0);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(an_answer_can_be_replaced_or_withheld),
		SCRIPTED_TEST(slow_answers_add_up),
		SCRIPTED_TEST(a_unit_can_be_deaf_after_the_port_opens),
		SCRIPTED_TEST(a_slow_glass_overflows_its_buffer),
		SCRIPTED_TEST(one_wire_carries_nothing_back),
		SCRIPTED_TEST(text_and_the_cursor_can_go_astray),
		SCRIPTED_TEST(a_display_can_wake_dark),
		SCRIPTED_TEST(i2c_keys_can_need_holding_and_be_flagged_in_bit_0),
		SCRIPTED_TEST(the_middle_generation_looks_old_and_remembers),
		SCRIPTED_TEST(the_pessimistic_reading_stores_all_that_it_may),
		SCRIPTED_TEST(later_models_have_their_own_commands),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
