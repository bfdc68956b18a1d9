#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "../../src/screen/kind.h"
#include "screen_rig.h"

static const char *drawn(const char *layout, const char *value)
{
	struct widget *widget = add_widget(layout, value);
	const char *text = picture();

	page_remove_widget(rig.root, widget);
	return text;
}

static int set_layout(struct widget *widget, const char *text)
{
	const int verdict = widget_check_layout(widget, span_of(text), &rig.problem);

	assert_int_equal(widget_set_layout(widget, span_of(text), rig.now, &rig.problem), verdict);
	return verdict;
}

static void text_is_aligned_in_its_field(void **state)
{
	set_row(rig.root, 0, "--------------------");
	assert_string_equal(drawn("text col=3 width=6", "é"), "--é     ------------");
	assert_string_equal(drawn("text col=3 width=6 align=center", "ab"), "--  ab  ------------");
	assert_string_equal(drawn("text col=3 width=6 align=right", "ab"), "--    ab------------");
	assert_string_equal(drawn("text width=3 align=right", "abcd"), "abc-----------------");
}

static void text_without_a_width_covers_only_itself(void **state)
{
	set_row(rig.root, 0, "--------------------");
	assert_string_equal(drawn("text col=3", "ab"), "--ab----------------");
	assert_string_equal(drawn("text align=right", "ab"), "------------------ab");
	assert_string_equal(drawn("text col=18", "abcd"), "-----------------abc");
}

static void text_scrolls_within_its_field(void **state)
{
	add_widget("text col=2 width=3 overflow=scroll", "abcd");
	pass_time(1200 * MSEC);
	assert_string_equal(picture(), " bcd");
}

static void a_horizontal_bar_grows_by_dots(void **state)
{
	assert_string_equal(drawn("hbar", "13"), "██▋");
	assert_string_equal(drawn("hbar row=2 col=2 width=4 from=right", "35"), "\n   ▐█");
	assert_string_equal(drawn("hbar width=4 min=-10 max=10", "-3,5"), "█▍");
	assert_string_equal(drawn("hbar width=4 min=-10 max=10", " 50 % "), "██");
	assert_string_equal(drawn("hbar width=4", "99999999999999999999999"), "████");
	assert_string_equal(drawn("hbar width=4", "-1"), "");
	assert_int_equal(slots_in_use(), 0);
}

static void a_vertical_bar_grows_from_its_foot(void **state)
{
	assert_string_equal(drawn("vbar", "37.5"), "\n\n▄\n█");
	assert_string_equal(drawn("vbar col=2 height=2 style=narrow", "75"), " ▄\n █");
	assert_int_equal(rig.frame.slots[rig.frame.codes[21]].rows[0], 0x0e);
}

static void a_sparkline_shifts_values_in(void **state)
{
	struct widget *widget = add_widget("spark width=3 max=8", "0");

	set_value(widget, "4");
	assert_string_equal(picture(), " ▁▄");
	set_value(widget, "4");
	set_value(widget, "100%");
	assert_string_equal(picture(), "▄▄█");

	assert_int_equal(set_layout(widget, "spark width=5 height=2 max=8"), 0);
	assert_string_equal(picture(), "    █\n ▁███");
	set_value(widget, "");
	assert_string_equal(picture(), "");
}

static void medium_digits_need_three_slots(void **state)
{
	assert_string_equal(drawn("digits", "01:23"), "█▔█ ▔█ ·══█ ▔═█\n"
						      "█▂█ ▂█▂·█▂▂ ▂▂█");
	assert_int_equal(slots_in_use(), 3);
	assert_string_equal(drawn("digits", " -6.7 8"), "    ▂▂▂ █══ ▔▔█ █═█\n"
							"        █▂█.  █ █▂█");
}

static void medium_digits_condense_and_then_clip(void **state)
{
	assert_string_equal(drawn("digits", "01:23:45"), "▐▔▍  ▍· ═▍ ═▍·▐▂▍▐═\n"
							 "▐▂▍  ▍·▐▂  ▂▍·  ▍ ▂▍");
	assert_int_equal(slots_in_use(), 3);
	assert_string_equal(drawn("digits col=17", "99"), "                ▐═▍▐\n"
							  "                 ▂▍");
}

static void large_digits_condense_to_fit(void **state)
{
	assert_string_equal(drawn("digits size=large", "4:20"), "█ █ ▟▀▙ ▟▀▙\n"
								"█▄█• ▄▛ █ █\n"
								"  █•▟▀  █ █\n"
								"  █ █▄▄ ▜▄▛");
	assert_non_null(strstr(drawn("digits size=large", "00:00:00"), "▐▂▍▐▂▍ ▐▂▍▐▂▍ ▐▂▍▐▂▍"));
}

static void later_widgets_lie_on_top(void **state)
{
	add_widget("hbar width=6", "100");
	add_widget("text col=3", "ok");
	assert_string_equal(picture(), "██ok██");
}

static void a_value_may_come_before_its_layout(void **state)
{
	struct widget *widget = add_widget(NULL, " 50");

	assert_string_equal(picture(), "");
	assert_int_equal(set_layout(widget, "hbar width=2"), 0);
	assert_string_equal(picture(), "█");

	set_layout(widget, "text");
	set_value(widget, "words");
	set_layout(widget, "digits");
	widget_format_value(widget, &rig.text);
	assert_string_equal(take_text(), "");
}

static void a_layout_is_read_as_people_type_it(void **state)
{
	struct widget *widget = add_widget("  HBar\tRow = 02,  MAX=1,5\u00a0from= Right ", "1");

	widget_format_layout(widget, &rig.text);
	widget_format_value(widget, &rig.text);
	assert_string_equal(take_text(), "hbar row=02 max=1,5 from=right\n1\n");
}

static void a_layout_reads_back_without_its_separators(void **state)
{
	static const char *const layouts[] = {
		"hbar min=1 max=5",
		"hbar, min=1, max=5,",
		"hbar,, min=1,, max=5,,",
		"hbar , min=1 , max=5,,,",
	};
	struct widget *widget = add_widget("text", "");

	for (size_t i = 0; i < ARRAY_LENGTH(layouts); i++) {
		set_layout(widget, layouts[i]);
		widget_format_layout(widget, &rig.text);
		assert_string_equal(take_text(), "hbar min=1 max=5\n");
	}
}

static void a_bad_layout_is_refused_with_a_good_one(void **state)
{
	static const struct {
		const char *text;
		int error;
		bool incomplete;
		const char *cause;
	} layouts[] = {
		{"gauge", -EINVAL, false, "text, hbar, vbar, spark or digits"},
		{"hb", -EINVAL, true, "'hb'"},
		{"hb row=1", -EINVAL, false, "'hb'"},
		{"hbar wid", -EINVAL, true, "'wid'"},
		{"hbar wid=", -EINVAL, false, "'wid'"},
		{"hbar row=", -EINVAL, true, "row=''"},
		{"hbar min=-", -EINVAL, true, "min='-'"},
		{"hbar size=large", -EINVAL, false, "'size'"},
		{"hbar row=1 row=2", -EINVAL, false, "twice"},
		{"text row=5", -ERANGE, false, "from 1 to 4"},
		{"text col=0 row=1", -ERANGE, false, "from 1 to 20"},
		{"text align=middle", -EINVAL, false, "left, center or right"},
		{"spark col=15 width=7", -ERANGE, false, "do not fit"},
		{"digits row=2 size=large", -ERANGE, false, "do not fit"},
		{"vbar min=100", -ERANGE, true, "not below"},
	};
	struct widget *widget = add_widget("text", "kept");
	struct problem problem;

	for (size_t i = 0; i < ARRAY_LENGTH(layouts); i++) {
		assert_int_equal(set_layout(widget, layouts[i].text), layouts[i].error);
		assert_int_equal(rig.problem.incomplete, layouts[i].incomplete);
		assert_non_null(strstr(rig.problem.text, layouts[i].cause));

		const char *example = strrchr(rig.problem.text, ':') + 1;
		assert_int_equal(widget_check_layout(widget, span_of(example), &problem), 0);
		assert_string_equal(picture(), "kept");
	}
}

static void a_bad_value_is_refused_with_a_good_one(void **state)
{
	struct widget *bar = add_widget("hbar width=2", "50");
	struct widget *digits = add_widget("digits", "");

	assert_int_equal(widget_set_value(bar, span_of("4x"), rig.now, &rig.problem), -EINVAL);
	assert_non_null(strstr(rig.problem.text, "42.5"));
	assert_false(rig.problem.incomplete);
	assert_int_equal(widget_check_value(bar, span_of("-"), &rig.problem), -EINVAL);
	assert_true(rig.problem.incomplete);

	assert_int_equal(widget_set_value(digits, LITERAL("1\0"), rig.now, &rig.problem), -EINVAL);
	assert_non_null(strstr(rig.problem.text, "12:45"));
	assert_string_equal(picture(), "█");
}

/* A row that is missing or half filled in fails here, and one too many fails to compile. */
static void every_kind_has_a_whole_row_and_draws_its_example(void **state)
{
	for (const struct widget_kind *kind = widget_kinds; kind < widget_kinds + WIDGET_KINDS;
	     kind++) {
		assert_true(kind->name && kind->keys[0] && kind->example && kind->takes);
		assert_true(kind->width && kind->height && kind->draw);
		assert_null(kind->keys[ARRAY_LENGTH(kind->keys) - 1]);
		assert_true(span_starts_with(span_of(kind->example), kind->name));

		rig_restart(8, 2, ROM_BASIC);
		struct widget *widget = add_widget(kind->example, "42");
		assert_string_not_equal(picture(), "");

		/* Each of its keys is one that the parser knows, and so refuses for its value. */
		for (const char *const *key = kind->keys; *key; key++) {
			char layout[64];

			snprintf(layout, sizeof(layout), "%s %s=?", kind->name, *key);
			assert_int_equal(widget_check_layout(widget, span_of(layout), &rig.problem),
					 -EINVAL);
			assert_true(span_starts_with(span_of(rig.problem.text), *key));
		}
	}
}

static void a_history_written_back_gives_the_same_picture(void **state)
{
	struct widget *widget = add_widget("spark width=5 max=8", "1");
	struct buffer history = {0};
	struct span line;

	set_value(widget, "50%");
	set_value(widget, "999999e300");
	set_value(widget, "2,5");
	assert_string_equal(picture(), " ▁▄█▃");
	widget_format_history(widget, &history);

	add_page("other", "gone too");
	screen_set_alert(rig.screen, span_of("and this"), rig.now);
	screen_clear(rig.screen);
	assert_string_equal(picture(), "");

	widget = add_widget("spark width=5 max=8", "");
	for (struct span rest = buffer_span(&history); span_take_line(&rest, &line);)
		assert_int_equal(widget_set_value(widget, line, rig.now, &rig.problem), 0);
	assert_string_equal(picture(), " ▁▄█▃");
	buffer_finish(&history);
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(a_history_written_back_gives_the_same_picture),
		SCREEN_TEST(every_kind_has_a_whole_row_and_draws_its_example),
		SCREEN_TEST(text_is_aligned_in_its_field),
		SCREEN_TEST(text_without_a_width_covers_only_itself),
		SCREEN_TEST(text_scrolls_within_its_field),
		SCREEN_TEST(a_horizontal_bar_grows_by_dots),
		SCREEN_TEST(a_vertical_bar_grows_from_its_foot),
		SCREEN_TEST(a_sparkline_shifts_values_in),
		SCREEN_TEST(medium_digits_need_three_slots),
		SCREEN_TEST(medium_digits_condense_and_then_clip),
		SCREEN_TEST(large_digits_condense_to_fit),
		SCREEN_TEST(later_widgets_lie_on_top),
		SCREEN_TEST(a_value_may_come_before_its_layout),
		SCREEN_TEST(a_layout_is_read_as_people_type_it),
		SCREEN_TEST(a_layout_reads_back_without_its_separators),
		SCREEN_TEST(a_bad_layout_is_refused_with_a_good_one),
		SCREEN_TEST(a_bad_value_is_refused_with_a_good_one),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
