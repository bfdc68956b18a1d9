/* What moves, and what LCDd cannot draw. Still frames are compared with LCDd in differential.sh. */
#include "rig.h"

#define assert_motion(...) assert_frames((const char *const[]){__VA_ARGS__, NULL})

/* Replaces the screen with one that has a single widget. */
static void show_widget(const char *kind, const char *values)
{
	say(&ann, "screen_del s");
	given(&ann, "screen_add s\nwidget_add s w %s\nwidget_set s w %s", kind, values);
	server.screen_is_seen = false;
	server_set_time(&server, 0);
}

/* One frame a tick. */
static void assert_frames(const char *const *frames)
{
	for (; *frames; frames++) {
		assert_shows(*frames);
		pass(TICK);
	}
}

static void keeps_text_as_text(void **state)
{
	show_widget("string", "1 1 {a\fb\\nc\\rd\\te\001f\033[1mg\177h}");
	assert_shows("a b c d e f [1mg h");
	show_widget("string", "1 1 {21\xb0 21° \xfe\xff\x85.}");
	assert_shows("21° 21° þÿ .");
	show_widget("string", "19 1 e\xcc\x81\xef\xbb\xbfżx");
	assert_shows("                  éż");
}

/* If the daemon counted cells in another way, the rest of the row would shift. */
static void counts_cells_as_the_daemon_does(void **state)
{
	show_widget("string", "1 1 ガイドｶﾞ");
	given(&ann, "widget_add s end string\nwidget_set s end 9 1 x");
	assert_shows("ｶﾞｲﾄﾞｶﾞ x");
	show_widget("string", "1 1 🇵🇱🇵🇱x");
	assert_shows("??x");
}

static void bounces_and_circles(void **state)
{
	show_widget("scroller", "1 1 3 1 h 1 abcde");
	assert_motion("abc", "bcd", "cde", "cde", "bcd", "abc", "abc", "bcd");
	show_widget("scroller", "1 1 3 1 h 2 abcde");
	assert_motion("abc", "abc", "bcd", "bcd", "cde");
	show_widget("scroller", "1 1 3 1 h -2 abcdefg");
	assert_motion("abc", "cde", "efg", "def", "bcd", "abc");
	show_widget("scroller", "1 1 3 1 h -600 abcde");
	assert_motion("abc", "abc");
	show_widget("scroller", "1 1 4 1 m 1 abcde");
	assert_motion("  ab", " abc", "abcd", "bcde", "cde", "de", "e  a", "  ab");
	show_widget("scroller", "1 1 2 2 v 1 abcdefg");
	assert_motion("ab|cd", "cd|ef", "ef|g", "ef|g", "cd|ef", "ab|cd");
}

static void moves_a_long_title(void **state)
{
	server.size = (struct lcd_size){8, 2};
	show_widget("title", "abcd");
	assert_motion("██ ab ██", "██ bc ██", "██ cd ██", "██ cd ██", "██ cd ██", "██ bc ██",
		      "██ ab ██", "██ ab ██", "██ ab ██", "██ bc ██");
}

static void scrolls_frames_and_tall_screens(void **state)
{
	show_widget("frame", "2 2 9 3 8 3 v 1");
	for (int row = 1; row <= 3; row++)
		given(&ann, "widget_add s %d string -in w\nwidget_set s %d 1 %d %d", row, row, row,
		      row);
	assert_motion("| 1| 2", "| 2| 3", "| 1| 2");

	given(&ann, "widget_del s 3");
	assert_shows("| 2");
	assert_says(&ann, "widget_add s x string -in 1\nwidget_del s w\nwidget_del s 1",
		    "huh?|success|huh?");

	show_widget("string", "1 5 five");
	given(&ann, "screen_set s hgt 5 duration 10");
	assert_motion("", "", "|||five", "|||five", "");
}

static void beats(void **state)
{
	server.size = (struct lcd_size){2, 1};
	server.allow_heartbeat = true;
	show_widget("string", "1 1 ab");
	assert_motion("a♡", "a♥", "a♡", "a♥", "a♥", "a♥", "a♥", "a♥", "a♡");
	given(&ann, "screen_set s heartbeat off heartbeat slash");
	assert_shows("ab");
}

static void rests_while_nothing_moves(void **state)
{
	static const char *const still[][2] = {
		{"title", "{fourteen cells}"},      {"scroller", "1 1 3 1 h 1 abc"},
		{"scroller", "1 1 3 1 m 0 abcdef"}, {"scroller", "1 1 3 2 v 1 abcdef"},
		{"frame", "1 1 9 3 9 3 v 1"},       {"frame", "1 1 9 3 99 9 h 1"},
		{"scroller", "0 0 3 0 m 1 abcdef"}, {"scroller", "21 1 23 1 h 1 abcdef"},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(still); i++) {
		show_widget(still[i][0], still[i][1]);
		pass(SECOND);
		assert_int_equal(pass(60 * SECOND), 0);
	}

	show_widget("scroller", "1 1 3 1 h 1 abcd");
	pass(SECOND);
	assert_int_equal(pass(SECOND), 8);
	server.is_showing = false;
	assert_int_equal(pass(60 * SECOND), 0);
}

static void wakes_only_for_a_step(void **state)
{
	show_widget("scroller", "1 1 3 1 h 8 abcd");
	pass(SECOND);
	assert_int_equal(pass(10 * SECOND), 10);

	given(&ann, "widget_add s slow scroller\nwidget_set s slow 1 2 3 2 h 80 abcd");
	assert_int_equal(pass(10 * SECOND), 10);
}

static void mixes_digits_bars_and_icons(void **state)
{
	show_widget("num", "1 4");
	given(&ann, "widget_add s colon num\nwidget_set s colon 4 10\n"
		    "widget_add s two num\nwidget_set s two 5 2\n"
		    "widget_add s h hbar\nwidget_set s h 9 1 7\n"
		    "widget_add s v vbar\nwidget_set s v 12 2 12\n"
		    "widget_add s i icon\nwidget_set s i 9 2 ff");
	assert_shows("▐ ▍  🮂▍ █▍ ▄|"
		     "▐▂▍· ▂▍ ▶▶ █|"
		     "  ▍·▐|"
		     "  ▍ ▐▂");

	server.size.rows = 2;
	assert_shows("▐▂▍· ⚌▍ █▍ ▄|"
		     "  ▍·▐▂  ▶▶ █");
}

static void clips_huge_numbers(void **state)
{
	show_widget("hbar", "18 1 99999999999999999999");
	assert_shows("                 ███");
	show_widget("vbar", "1 99999999999999999999 99999999999999999999");
	assert_shows("");
	show_widget("scroller", "1 1 1 99999999999999999999 v -99999999999999999999 abcdef");
	assert_shows("a|b|c|d");
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		RIG_TEST(keeps_text_as_text),
		RIG_TEST(counts_cells_as_the_daemon_does),
		RIG_TEST(bounces_and_circles),
		RIG_TEST(moves_a_long_title),
		RIG_TEST(scrolls_frames_and_tall_screens),
		RIG_TEST(beats),
		RIG_TEST(rests_while_nothing_moves),
		RIG_TEST(wakes_only_for_a_step),
		RIG_TEST(mixes_digits_bars_and_icons),
		RIG_TEST(clips_huge_numbers),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
