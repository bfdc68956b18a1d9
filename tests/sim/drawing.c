#include "script.h"

#define TWENTY "abcdefghijklmnopqrst"
#define LETTER_H "#....\n#....\n#....\n#....\n#.##.\n##..#\n#...#\n#...#"

static void the_factory_screen_names_the_model(void **state)
{
	start("VK202-25");
	ask("power cycle");
	assert_string_equal(glass(), "   Matrix Orbital|      VK202-25");
}

static void text_wraps_and_then_starts_again_at_the_top(void **state)
{
	start("VK202-25");
	assert_shows("'" TWENTY "' '" TWENTY "' 'X'", "Xbcdefghijklmnopqrst|" TWENTY);
}

static void the_last_cell_scrolls_at_once(void **state)
{
	start("VK204-25");
	assert_shows("'top' fe 47 14 04 'Z'", "||                   Z");
	assert_shows("'next'", "||                   Z|next");
	assert_shows("fe 52 fe 47 14 04 'YX'", "X||                   Z|next               Y");
}

static void unwrapped_text_goes_where_each_manual_says(void **state)
{
	start("VK204-25");
	assert_shows("fe 44 '" TWENTY "' 'third'", TWENTY "||third");

	start("VFD2041");
	assert_shows("fe 44 '" TWENTY "' 'lost'", TWENTY);

	start("VK202-25 new");
	assert_shows("fe 44 '" TWENTY TWENTY "' 'second'", TWENTY "|second");
}

static void control_characters_move_and_erase(void **state)
{
	start("VK202-25");
	assert_shows("'abc' 08 0a 'def' 0d 'D'", "ab|Def");
	assert_shows("0c 'x'", "x");
}

static void the_cursor_steps_around_the_corners(void **state)
{
	start("VK204-24-USB");
	transmit("fe 4c");
	assert_answer("cursor", "block 20 4");
	transmit("fe 4d fe 4d fe 54 fe 4a");
	assert_answer("cursor", "underline 2 1");
	transmit("fe 4b fe 48");
	assert_answer("cursor", "off");
}

static void the_manuals_custom_characters_show(void **state)
{
	start("VK204-25");
	transmit("fe 4e 01 10 10 10 10 16 19 11 11 01");
	assert_answer("dots 1 1", LETTER_H);

	assert_shows("fe 4e 00 0c 12 12 0c 00 00 00 00 00", "①⓪");
	assert_answer("slot 0", ".##..\n#..#.\n#..#.\n.##..\n.....\n.....\n.....\n.....");
}

static void banks_are_stored_and_loaded(void **state)
{
	start("VFD2041");
	store("fe c1 03 02 10 10 10 10 16 19 11 11");
	assert_answer("bank 3 2", LETTER_H);
	assert_string_not_equal(ask("slot 2"), LETTER_H);

	transmit("fe c0 03");
	assert_answer("slot 2", LETTER_H);

	store("fe c2 07 10 10 10 10 16 19 11 11");
	ask("power cycle");
	assert_answer("slot 7", LETTER_H);
}

static void the_rom_is_not_ascii(void **state)
{
	start("VK204-25");
	assert_shows("5c 7e 7f 8c 8e df 14 ff", "¥→←\\~°██");

	start("LK204-25");
	assert_shows("8c ff", " ꟼ");
	assert_violations("text");
}

static void bars_have_their_length_in_dots(void **state)
{
	start("VK202-25");
	assert_shows("fe 68 fe 7c 02 01 00 0c", " ██▍");
	transmit("fe 7c 14 02 01 06");
	assert_answer("dots 19 2", "....#\n....#\n....#\n....#\n....#\n....#\n....#\n....#");

	assert_shows("fe 58 fe 76 fe 3d 01 0b", "▃|█");
	transmit("fe 73");
	assert_answer("dots 1 1", ".....\n.....\n.....\n.....\n.....\n.##..\n.##..\n.##..");
	assert_shows("fe 3d 01 00", "");
}

static void numbers_take_two_rows_or_four(void **state)
{
	start("VK204-25");
	assert_shows("fe 6d fe 6f 02 02 04", "| █▂█| ⓪⓪█");
	assert_shows("fe 58 fe 6e fe 23 01 00", "█①█|█⓪█|█⓪█|█▂█");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCRIPTED_TEST(the_factory_screen_names_the_model),
		SCRIPTED_TEST(text_wraps_and_then_starts_again_at_the_top),
		SCRIPTED_TEST(the_last_cell_scrolls_at_once),
		SCRIPTED_TEST(unwrapped_text_goes_where_each_manual_says),
		SCRIPTED_TEST(control_characters_move_and_erase),
		SCRIPTED_TEST(the_cursor_steps_around_the_corners),
		SCRIPTED_TEST(the_manuals_custom_characters_show),
		SCRIPTED_TEST(banks_are_stored_and_loaded),
		SCRIPTED_TEST(the_rom_is_not_ascii),
		SCRIPTED_TEST(bars_have_their_length_in_dots),
		SCRIPTED_TEST(numbers_take_two_rows_or_four),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
