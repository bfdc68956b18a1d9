/* Other people's firmware, each against the behaviour that its source shows. */
#include <string.h>

#include "script.h"

static void boot(const char *name)
{
	start(name);
	pass_time(2 * SECOND);
	heard();
	transmit("fe 47 01 01");
	pass_time(SECOND);
	ask("forget counters");
}

static void the_backpack_greets_and_then_answers_nothing(void **state)
{
	boot("adafruit-ttl");
	assert_reply("fe 37 fe 36 fe 35 fe 26", "");

	ask("power cycle");
	ask("send fe 58 41");
	pass_time(1300 * MSEC);
	assert_string_not_equal(glass(), "A");
	pass_time(200 * MSEC);
	assert_string_equal(glass(), "A");
	assert_memory_equal(heard(), "42 61 63 6b", 11);
}

static void the_backpack_stores_scrolling_always_and_levels_on_change(void **state)
{
	boot("adafruit");
	transmit("fe 52 fe 52 fe 52 fe 99 40 fe 99 40 fe 50 80 fe d0 ff 00 ff fe 42 00 fe 46");
	assert_answer("wear", "scroll 3\nbrightness 1\ngreen 1");
	assert_answer("wear most", "3");
	assert_answer("setting display", "0");
	transmit("fe 99 40");
	assert_answer("setting display", "1");
}

static void the_backpack_scrolls_at_its_last_cell_until_told_not_to(void **state)
{
	boot("adafruit");
	assert_shows("fe 58 'top' fe 47 10 02 'x'", "               x");
	assert_shows("fe 52 fe 58 'top' fe 47 10 02 'xy'", "yop|               x");
	assert_shows("fe 58 fe 55 'a' 0a 'b' 0d 'cd' 08 fe 47 14 01 'e'", "ab|c  e");
}

static void the_backpack_takes_a_new_size_at_its_next_start(void **state)
{
	boot("adafruit");
	transmit("fe d1 14 04");
	assert_int_equal(sim->model.rows, 2);
	ask("power cycle");
	assert_int_equal(sim->model.columns * sim->model.rows, 80);
}

static void albal_passes_for_an_lcd2041(void **state)
{
	boot("albal");
	assert_reply("fe 37 fe 36 fe 35", "05 11 ff ff");
	assert_shows("fe 47 14 01 'ab' fe 57 fe 47 'c'", "                   a||bGc");

	transmit("fe 42 00");
	assert_answer("brightness", "0");
	transmit("fe 50 10 fe 50 10 fe 42 00");
	assert_answer("brightness", "239");
	assert_answer("wear", "contrast 2");
}

static void albal_reads_latin_1_and_loses_text_after_a_glyph(void **state)
{
	boot("albal");
	assert_shows("e1 ef f5 ee df e4 fe 93 'x'", "aioioä");
	assert_shows("fe 4e 00 1f 1f 1f 1f 1f 1f 1f 1f 'lost' fe 48 00", "█ioioä");
	assert_int_equal(sim->glass.slots[1].rows[0], 'l' & 0x1f);
}

static void albal_stalls_on_its_first_byte(void **state)
{
	uint8_t burst[96];

	start("albal");
	ask("power cycle");
	pass_time(2 * SECOND);
	memset(burst, 'x', sizeof(burst));
	sim_receive(sim, burst, sizeof(burst), 0, sim->now);
	pass_time(SECOND);

	assert_int_equal(sim->violations.count, 96 - 63);
	assert_violations("overflow");
}

static void opening_the_port_resets_an_arduino(void **state)
{
	boot("albal");
	sim_notice_open(sim, sim->now, sim->now);
	pass_time(1400 * MSEC);
	assert_reply("fe 37", "");
	pass_time(100 * MSEC);
	assert_reply("fe 37", "05");

	/* Bytes that it cannot use send the bootloader on sooner. */
	sim_notice_open(sim, sim->now, sim->now);
	assert_reply("fe 37", "");
	pass_time(500 * MSEC);
	assert_reply("fe 37", "05");
}

static void smartie_knows_little_but_moves(void **state)
{
	boot("smartie");
	ask("power cycle");
	memset(sim->glass.cells, ' ', sizeof(sim->glass.cells));
	assert_shows("'dropped' fe 47 01 03 'a' fe 58 'bc'", "||ac");
	assert_shows("fe 47 28 04 ' d'", "||dc");
	assert_reply("fe 37 00", "");
}

static void vfduino_answers_twice_and_cannot_hold_keys(void **state)
{
	boot("vfduino");
	assert_reply("fe 37 fe 36 fe 35 fe 26 fe 4f", "38 36");
	ask("press F");
	assert_reply("fe 58 01 80 fe 99 'a' fe 59 'b'", "46");
	assert_memory_equal(sim->glass.cells[0], "\x14$b", 3);
	transmit("fe 46");
	assert_answer("brightness", "0");
}

static void towipf_has_no_glyphs_and_digits_for_keys(void **state)
{
	boot("towipf");
	assert_shows("fe 58 fe 4e 01 04 'a' fe 42 'b' fe 47 14 03 ' c'", "█ ab|c");
	ask("hold A");
	pass_time(750 * MSEC);
	ask("release A");
	assert_string_equal(heard(), "31 31 31");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(the_backpack_greets_and_then_answers_nothing),
		SCRIPTED_TEST(the_backpack_stores_scrolling_always_and_levels_on_change),
		SCRIPTED_TEST(the_backpack_scrolls_at_its_last_cell_until_told_not_to),
		SCRIPTED_TEST(the_backpack_takes_a_new_size_at_its_next_start),
		SCRIPTED_TEST(albal_passes_for_an_lcd2041),
		SCRIPTED_TEST(albal_reads_latin_1_and_loses_text_after_a_glyph),
		SCRIPTED_TEST(albal_stalls_on_its_first_byte),
		SCRIPTED_TEST(opening_the_port_resets_an_arduino),
		SCRIPTED_TEST(smartie_knows_little_but_moves),
		SCRIPTED_TEST(vfduino_answers_twice_and_cannot_hold_keys),
		SCRIPTED_TEST(towipf_has_no_glyphs_and_digits_for_keys),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
