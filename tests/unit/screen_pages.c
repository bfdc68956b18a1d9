#include <errno.h>
#include <string.h>

#include "screen_rig.h"

#define STEP (300 * MSEC)
#define HOLD (4 * STEP)

static void log_line(const char *line)
{
	assert_int_equal(page_log(rig.root, span_of(line), rig.now), 0);
}

static void raise_alert(const char *text)
{
	screen_set_alert(rig.screen, span_of(text), rig.now);
}

static const char *after(usec_t duration)
{
	pass_time(duration);
	return picture();
}

static void start_marquee(void)
{
	rig_restart(8, 2, ROM_VFD);
	page_change_options(rig.root, rig.now)->overflow = OVERFLOW_SCROLL;
	set_row(rig.root, 0, "ábcdefghij");
}

static void a_marquee_holds_then_goes_round(void **state)
{
	start_marquee();
	assert_string_equal(after(HOLD - 1), "ábcdefgh");
	assert_string_equal(after(1), "bcdefghi");
	assert_string_equal(after(6 * STEP), "hij   áb");
	assert_string_equal(after(5 * STEP), " ábcdefg");
	assert_string_equal(after(STEP), "ábcdefgh");
	assert_int_equal(rig.deadline, rig.now + HOLD);
}

static void an_update_does_not_restart_a_marquee(void **state)
{
	start_marquee();
	pass_time(HOLD + STEP + STEP / 2);
	set_row(rig.root, 0, "0123456789ABC");
	assert_string_equal(picture(), "23456789");
	assert_string_equal(after(STEP / 2), "3456789A");
}

static void a_row_that_fits_stands_still(void **state)
{
	start_marquee();
	pass_time(HOLD);
	set_row(rig.root, 0, "\033[1m12345678\033[m   ");
	assert_string_equal(picture(), "12345678");
	assert_int_equal(rig.deadline, NEVER);
}

static void the_log_pushes_rows_up_and_wraps(void **state)
{
	set_row(rig.root, 3, "first");
	log_line("exactly twenty cells  ");
	assert_string_equal(picture(), "\n\nfirst\nexactly twenty cells");

	log_line("");
	log_line("\033[31mnineteen cells, thee\u0301\033[m rest");
	assert_string_equal(picture(), "exactly twenty cells\n\nnineteen cells, theé\n rest");
}

static void the_highest_page_that_holds_something_shows(void **state)
{
	struct page *low = add_page("low", "low");
	struct page *high = add_page("high", " \033[m");

	page_change_options(low, rig.now)->priority = -1;
	page_change_options(high, rig.now)->priority = 1;
	assert_string_equal(picture(), "low");

	set_row(rig.root, 0, "root");
	assert_string_equal(picture(), "root");
	assert_string_equal(screen_shown_page(rig.screen), "/");

	set_row(high, 0, "high");
	assert_string_equal(picture(), "high");
	assert_string_equal(screen_shown_page(rig.screen), "high");
	assert_int_equal(rig.deadline, NEVER);
}

static void equals_take_turns(void **state)
{
	set_row(rig.root, 0, "root");
	after(60 * SECOND);
	add_page("a", "a");
	add_page("empty", "");
	add_page("b", "b");
	assert_string_equal(after(5 * SECOND - 1), "root");
	assert_string_equal(after(1), "a");

	screen_times(rig.screen)->turn = SECOND;
	assert_string_equal(after(SECOND), "b");
	assert_string_equal(after(SECOND), "root");
}

static void removing_a_page_keeps_the_order_of_turns(void **state)
{
	struct page *a = add_page("a", "a");
	struct page *b = add_page("b", "b");
	struct page *c = add_page("c", "c");

	add_page("d", "d");
	assert_string_equal(after(10 * SECOND), "c");
	screen_remove_page(rig.screen, a);
	assert_string_equal(picture(), "c");

	screen_remove_page(rig.screen, c);
	screen_remove_page(rig.screen, b);
	assert_string_equal(screen_shown_page(rig.screen), "/");
	assert_string_equal(picture(), "d");
}

static void a_page_hides_after_its_last_write(void **state)
{
	struct page *page = add_page("volume", "50");
	struct widget *widget;

	page_add_widget(page, &widget);
	page_change_options(page, rig.now)->timeout = 2 * SECOND;
	pass_time(SECOND);
	set_value(widget, "counts as a write");
	assert_string_equal(after(2 * SECOND - 1), "50");
	assert_string_equal(after(1), "");
	assert_int_equal(rig.deadline, NEVER);

	set_row(page, 1, "back");
	assert_string_equal(picture(), "50\nback");
}

static void pages_and_widgets_are_limited(void **state)
{
	struct page *page;
	struct widget *widget;

	for (int i = 0; i < MAX_PAGES; i++)
		page = add_page("page", "");
	assert_int_equal(screen_add_page(rig.screen, "more", &page), -ENOSPC);

	for (int i = 0; i < MAX_WIDGETS; i++)
		widget = add_widget(NULL, "");
	assert_int_equal(page_add_widget(rig.root, &widget), -ENOSPC);
	page_remove_widget(rig.root, widget);
	assert_int_equal(page_add_widget(rig.root, &widget), 0);
}

static void an_alert_is_word_wrapped(void **state)
{
	raise_alert("The backup of server   nas failed\nunpronounceableandlong one\n");
	assert_string_equal(picture(),
			    "The backup of server\nnas failed\nunpronounceableandlo\nng one");
	assert_int_equal(rig.deadline, rig.now + 5 * SECOND);

	raise_alert(" \n");
	assert_string_equal(picture(), "");
	assert_int_equal(rig.deadline, NEVER);
}

static void a_long_alert_shares_its_time_among_screenfuls(void **state)
{
	rig_restart(8, 2, ROM_VFD);
	raise_alert("Disk two has failed");
	assert_string_equal(after(2500 * MSEC - 1), "Disk two\nhas");
	assert_string_equal(after(1), "failed");
	assert_string_equal(after(2500 * MSEC), "");
}

static void an_alert_lasts_for_the_alert_time(void **state)
{
	screen_times(rig.screen)->alert = 60 * SECOND;
	raise_alert("Door open");
	assert_string_equal(after(60 * SECOND - 1), "Door open");
	assert_string_equal(after(1), "");
}

static void an_alert_gives_the_page_back_untouched(void **state)
{
	page_change_options(rig.root, rig.now)->overflow = OVERFLOW_SCROLL;
	set_row(rig.root, 1, "àèìòùâêî");
	set_row(rig.root, 2, "a marquee that has moved on");
	add_page("rival", "waits for its turn");
	pass_time(4 * SECOND);
	set_row(rig.root, 0, "żż");
	render();
	const struct frame before = rig.frame;

	raise_alert("Ошибка ж");
	assert_string_equal(after(5 * SECOND - 1), "Ошибка ж");
	assert_string_equal(screen_shown_page(rig.screen), "/");
	pass_time(1);
	assert_memory_equal(rig.frame.codes, before.codes, sizeof(before.codes));
	assert_memory_equal(rig.frame.slots, before.slots, sizeof(before.slots));
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(a_marquee_holds_then_goes_round),
		SCREEN_TEST(an_update_does_not_restart_a_marquee),
		SCREEN_TEST(a_row_that_fits_stands_still),
		SCREEN_TEST(the_log_pushes_rows_up_and_wraps),
		SCREEN_TEST(the_highest_page_that_holds_something_shows),
		SCREEN_TEST(equals_take_turns),
		SCREEN_TEST(removing_a_page_keeps_the_order_of_turns),
		SCREEN_TEST(a_page_hides_after_its_last_write),
		SCREEN_TEST(pages_and_widgets_are_limited),
		SCREEN_TEST(an_alert_is_word_wrapped),
		SCREEN_TEST(a_long_alert_shares_its_time_among_screenfuls),
		SCREEN_TEST(an_alert_lasts_for_the_alert_time),
		SCREEN_TEST(an_alert_gives_the_page_back_untouched),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
