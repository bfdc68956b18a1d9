#include <stdio.h>
#include <string.h>

#include "../../src/screen/shape.h"
#include "screen_rig.h"

static void reserve_slots(int count)
{
	for (int slot = 0; slot < count; slot++)
		screen_set_glyph(rig.screen, slot, &smiley);
}

static void newcomers_degrade_and_the_rest_keep_their_shapes(void **state)
{
	reserve_slots(1);
	page_set_row(rig.root, 3, LITERAL("\0 àèìòùâ"), rig.now);
	add_widget("vbar col=20 row=4", "50");
	render();
	const struct frame before = rig.frame;

	set_row(rig.root, 0, "żżż ł▅▂▇");
	assert_string_equal(picture(), "zzz l▄_█\n\n\n");
	assert_memory_equal(rig.frame.codes + 60, before.codes + 60, 20);
	assert_memory_equal(rig.frame.slots, before.slots, sizeof(before.slots));
	assert_memory_equal(&rig.frame.slots[0], &smiley, sizeof(smiley));
}

static void a_degraded_shape_recovers_when_a_slot_frees(void **state)
{
	reserve_slots(7);
	set_row(rig.root, 1, "é");
	render();
	set_row(rig.root, 0, "ż");
	assert_string_equal(picture(), "z\né");

	set_row(rig.root, 1, "");
	assert_string_equal(picture(), "ż");
}

static void scarce_slots_go_to_the_commonest_shapes(void **state)
{
	reserve_slots(7);
	set_row(rig.root, 0, "àéé");
	assert_string_equal(picture(), "aéé");
}

static void a_shape_returns_to_the_slot_that_still_holds_it(void **state)
{
	set_row(rig.root, 0, "é");
	render();
	const uint8_t slot = rig.frame.codes[0];

	set_row(rig.root, 0, "ż");
	render();
	assert_int_not_equal(rig.frame.codes[0], slot);
	assert_null(screen_glyph(rig.screen, slot));

	set_row(rig.root, 0, "łé");
	render();
	assert_int_equal(rig.frame.codes[1], slot);
}

static void equal_pictures_share_a_slot(void **state)
{
	set_row(rig.root, 0, "ëёГΓ");
	assert_string_equal(picture(), "ëёГΓ");
	assert_int_equal(slots_in_use(), 2);
}

static void an_undefined_slot_byte_is_blank(void **state)
{
	set_row(rig.root, 0, "é\7|");
	assert_string_equal(picture(), "é |");
	assert_memory_equal(rig.frame.codes, "\7 |", 3);
}

static void the_user_takes_a_slot_and_gives_it_back(void **state)
{
	set_row(rig.root, 0, "é\7");
	render();
	const struct glyph drawn = *screen_glyph(rig.screen, 7);

	screen_set_glyph(rig.screen, 7, &smiley);
	assert_string_equal(picture(), "é\7");
	assert_true(glyph_equal(screen_glyph(rig.screen, 7), &smiley));
	assert_true(glyph_equal(&rig.frame.slots[rig.frame.codes[0]], &drawn));

	screen_set_glyph(rig.screen, 7, NULL);
	assert_string_equal(picture(), "é");
	assert_null(screen_glyph(rig.screen, 7));
}

static void bars_and_digits_stay_legible_without_slots(void **state)
{
	rig_restart(20, 4, ROM_BASIC);
	reserve_slots(GLYPH_SLOTS);
	add_widget("digits", "08");
	add_widget("hbar row=3 width=4", "55");
	set_row(rig.root, 3, "▁▃▆█");
	assert_string_equal(picture(), "#-# #=#\n#_# #_#\n##|\n__##");
}

static void assert_nothing_degrades(void)
{
	uint32_t wanted[MAX_CELLS];

	render();
	page_draw(rig.root, rig.now, wanted);
	for (int cell = 0; cell < geometry_cells(&rig.geometry); cell++)
		assert_int_equal(rig.frame.characters[cell], shape_character(wanted[cell]));
}

static void polish_text_bars_and_a_clock_fit_all_day(void **state)
{
	struct widget *clock = add_widget("digits size=medium", "");
	struct widget *across = add_widget("hbar row=4 width=18", "");
	struct widget *upward = add_widget("vbar col=20", "");
	char text[16];

	set_row(rig.root, 2, "Zażółć 21°C");
	for (int minute = 0; minute < 24 * 60; minute++) {
		snprintf(text, sizeof(text), "%02d:%02d", minute / 60, minute % 60);
		set_value(clock, text);
		for (int percent = minute % 10; percent <= 100; percent += 10) {
			snprintf(text, sizeof(text), "%d", percent);
			set_value(across, text);
			set_value(upward, text);
			assert_nothing_degrades();
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(newcomers_degrade_and_the_rest_keep_their_shapes),
		SCREEN_TEST(a_degraded_shape_recovers_when_a_slot_frees),
		SCREEN_TEST(scarce_slots_go_to_the_commonest_shapes),
		SCREEN_TEST(a_shape_returns_to_the_slot_that_still_holds_it),
		SCREEN_TEST(equal_pictures_share_a_slot),
		SCREEN_TEST(an_undefined_slot_byte_is_blank),
		SCREEN_TEST(the_user_takes_a_slot_and_gives_it_back),
		SCREEN_TEST(bars_and_digits_stay_legible_without_slots),
		SCREEN_TEST(polish_text_bars_and_a_clock_fit_all_day),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
