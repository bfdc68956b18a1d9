/* The choice of strokes. What they do to a module is tested in screen_module.c. */
#include <limits.h>
#include <string.h>

#include "orbitalfs/screen/glass.h"
#include "screen_rig.h"

enum {
	CELLS = 80,
	MAX_CHANGES = 6,
};

static const int stroke_bytes[] = {
	[STROKE_CLEAR] = 2, [STROKE_HOME] = 2,    [STROKE_MOVE] = 4,
	[STROKE_PUT] = 1,   [STROKE_DEFINE] = 11,
};

static struct glass glass;
static struct frame frame;
static struct stroke stroke;
static int put_at;
static int clears;

static bool step(void)
{
	if (!glass_next_stroke(&glass, &frame, &stroke))
		return false;

	put_at = stroke.kind == STROKE_PUT ? glass.cursor : CELLS;
	clears += stroke.kind == STROKE_CLEAR;
	glass_apply(&glass, &frame, &stroke);
	return true;
}

static int draw(void)
{
	int bytes = 0;

	clears = 0;
	while (step()) {
		bytes += stroke_bytes[stroke.kind];
		assert_in_range(bytes, 0, 1000);
	}
	return bytes;
}

static void start_with(uint8_t code)
{
	frame = (struct frame){0};
	memset(frame.codes, code, CELLS);
	glass_init(&glass, &rig.geometry);
	draw();
}

static int change(int cursor, const char *text, int cell)
{
	for (; *text; text++)
		frame.codes[cell++ % CELLS] = (uint8_t)*text;
	glass.cursor = cursor;
	return draw();
}

static void each_shortcut_is_taken(void **state)
{
	start_with('.');
	assert_int_equal(change(30, "", 0), 0);
	assert_int_equal(change(30, "12345", 10), 4 + 5);
	assert_int_equal(change(30, "a..b", 30), 4);
	assert_int_equal(change(30, "c", 1), 2 + 2);
	assert_int_equal(change(CURSOR_UNKNOWN, "wrap", 78), 4 + 4);

	memset(frame.codes, ' ', CELLS);
	assert_int_equal(change(30, "hi", 0), 2 + 2);
}

/* The states of an exhaustive search: which changes are made, and the cursor (CELLS if unknown). */
static int distances[1 << MAX_CHANGES][CELLS + 1];

static void relax(int made, int cursor, int distance)
{
	distances[made][cursor] = MIN(distances[made][cursor], distance);
}

static void relax_neighbours(const int *bits, int made, int cursor)
{
	const int distance = distances[made][cursor];

	relax(made, 0, distance + stroke_bytes[STROKE_HOME]);
	for (int target = 0; target < CELLS; target++)
		relax(made, target, distance + stroke_bytes[STROKE_MOVE]);
	if (cursor < CELLS)
		relax(made | bits[cursor], (cursor + 1) % CELLS, distance + 1);
}

/* The fewest bytes from `codes` to the frame without a clear, or INT_MAX / 2 if too many differ. */
static int search(const uint8_t *codes, int start)
{
	int bits[CELLS];
	int changes = 0;

	for (int cell = 0; cell < CELLS; cell++) {
		bits[cell] = codes[cell] != frame.codes[cell] ? 1 << changes++ : 0;
		if (changes > MAX_CHANGES)
			return INT_MAX / 2;
	}

	memset(distances, 0x7f, sizeof(distances));
	relax(0, start == CURSOR_UNKNOWN ? CELLS : start, 0);
	for (int distance = 0;; distance++) {
		for (int state = 0; state < (CELLS + 1) << changes; state++) {
			const int made = state / (CELLS + 1);

			if (distances[made][state % (CELLS + 1)] != distance)
				continue;
			if (made == (1 << changes) - 1)
				return distance;
			relax_neighbours(bits, made, state % (CELLS + 1));
		}
	}
}

/* Mostly near the corner where home and the wrap matter. */
static int random_cell(void)
{
	return random_below(3) ? (CELLS - 7 + random_below(14)) % CELLS : random_below(CELLS);
}

static void scatter(const char *codes, int count)
{
	while (count--)
		frame.codes[random_cell()] = (uint8_t)codes[random_below((int)strlen(codes))];
}

static void small_changes_take_the_fewest_bytes_possible(void **state)
{
	uint8_t blank[CELLS];
	uint8_t before[CELLS];

	memset(blank, ' ', CELLS);
	for (int round = 0; round < 1500; round++) {
		start_with(round % 2 ? ' ' : '.');
		scatter("ab", random_below(4));
		draw();

		memcpy(before, frame.codes, CELLS);
		if (round % 4 == 1)
			memset(frame.codes, ' ', CELLS);
		scatter("ab ", 1 + random_below(round % 2 ? MAX_CHANGES - 3 : MAX_CHANGES));
		glass.cursor = random_below(4) ? random_cell() : CURSOR_UNKNOWN;

		const int keeping = search(before, glass.cursor);
		const int clearing = stroke_bytes[STROKE_CLEAR] + search(blank, 0);
		assert_int_equal(draw(), MIN(keeping, clearing));
	}
}

static void a_new_glyph_is_defined_once_and_first(void **state)
{
	start_with('.');
	frame.slots[3] = smiley;
	frame.used_slots = 1 << 3;
	assert_int_equal(change(0, "a\3b\3", 10), 11 + 4 + 4);
	assert_int_equal(change(0, "\3", 40), 4 + 1);
}

static void new_glyphs_are_no_reason_to_clear(void **state)
{
	start_with(' ');
	frame.used_slots = 1 << 3;
	assert_int_equal(change(0, "a\3a\3a\3a\3a\3", 0), 1 + 11 + 3 + 9);
	assert_int_equal(clears, 0);
}

static void a_doubted_slot_is_defined_again_before_use(void **state)
{
	start_with('.');
	frame.used_slots = 1 << 3;
	draw();

	glass_doubt(&glass);
	frame.codes[40] = 3;
	step();
	assert_int_equal(stroke.kind, STROKE_DEFINE);
}

/* Calls `disturb` before each stroke, and asserts that every cell is written within `bound`. */
static void assert_nothing_starves(void (*disturb)(int turn), int bound)
{
	int written_at[CELLS + 1] = {0};

	for (int turn = 0; turn < 10 * bound; turn++) {
		disturb(turn);
		assert_true(step());
		written_at[put_at] = turn;
		for (int cell = 0; cell < CELLS; cell++)
			assert_in_range(turn - written_at[cell], 0, bound);
	}
}

static void flood_text(int turn)
{
	for (int cell = 0; cell < CELLS; cell++)
		frame.codes[cell] = glass.codes[cell] == 'a' ? 'b' : 'a';
}

static void flood_text_and_glyphs(int turn)
{
	flood_text(turn);
	frame.used_slots = UINT8_MAX;
	for (int slot = 0; slot < GLYPH_SLOTS; slot++)
		frame.slots[slot].rows[0] = glass.slots[slot].rows[0] ^ 1;
	if (turn % 3 == 0)
		glass.cursor = CURSOR_UNKNOWN;
}

static void a_flood_goes_round_and_its_last_frame_takes_one_pass(void **state)
{
	start_with('.');
	assert_nothing_starves(flood_text, CELLS);
	memset(frame.codes, 'z', CELLS);
	assert_int_equal(draw(), CELLS);
}

static void changing_glyphs_and_a_lost_cursor_starve_no_cell(void **state)
{
	start_with('.');
	assert_nothing_starves(flood_text_and_glyphs, 2 * CELLS);
}

static void a_flood_that_invites_clearing_still_reaches_the_last_cell(void **state)
{
	int last_written = 0;

	start_with('.');
	for (int turn = 0; turn < 1000; turn++) {
		for (int cell = 0; cell < CELLS; cell++)
			frame.codes[cell] = cell < 20 && glass.codes[cell] == ' ' ? 'x' : ' ';
		frame.codes[CELLS - 1] = 'z';

		step();
		if (glass.codes[CELLS - 1] == 'z')
			last_written = turn;
		assert_in_range(turn - last_written, 0, CELLS);
	}
}

static void a_refresh_sends_everything_and_never_clears(void **state)
{
	start_with(' ');
	frame.used_slots = 1;
	frame.codes[9] = 0;
	draw();

	glass_doubt(&glass);
	assert_int_equal(draw(), 11 + 2 + CELLS);
	assert_int_equal(clears, 0);
}

static void real_changes_go_before_a_refresh(void **state)
{
	start_with('.');
	glass_doubt(&glass);
	for (int i = 0; i < 10; i++)
		step();

	frame.codes[60] = 'x';
	step();
	step();
	assert_int_equal(put_at, 60);
}

static void flood_one_cell_and_doubt(int turn)
{
	frame.codes[5] = glass.codes[5] == 'a' ? 'b' : 'a';
	if (turn % 100 == 0)
		glass_doubt(&glass);
}

static void a_flood_cannot_put_a_refresh_off_for_ever(void **state)
{
	start_with('.');
	assert_nothing_starves(flood_one_cell_and_doubt, 12 * CELLS);
}

/* A module that takes only what its geometry promises. Cells start as junk. */
static struct {
	uint8_t codes[CELLS];
	int cursor;
} module;

static void obey(void)
{
	const struct geometry *geometry = &glass.geometry;

	if (stroke.kind == STROKE_PUT) {
		assert_in_range(module.cursor, 0, CELLS - 1);
		assert_int_not_equal(stroke.code, 0xfe);
		module.codes[module.cursor++] = stroke.code;
		module.cursor %= CELLS;
		if (geometry->no_wrap && module.cursor % geometry->columns == 0)
			module.cursor = CURSOR_UNKNOWN;
	} else if (stroke.kind == STROKE_MOVE) {
		module.cursor = stroke.target;
	} else if (stroke.kind == STROKE_DEFINE) {
		assert_null(memchr(module.codes, stroke.target, CELLS));
		module.cursor = CURSOR_UNKNOWN;
	} else {
		assert_false(geometry->moves_only);
		module.cursor = 0;
		if (stroke.kind == STROKE_CLEAR)
			memset(module.codes, ' ', CELLS);
	}
}

static void change_and_draw_part(void)
{
	scatter("ab  \1\2", random_below(30));
	frame.slots[1 + random_below(2)].rows[0] = (uint8_t)random_below(2);
	if (random_below(9) == 0)
		memset(frame.codes, ' ', CELLS);

	for (int strokes = random_below(90); strokes && step(); strokes--) {
		obey();
		if (random_below(6) == 0) {
			glass_lose_cursor(&glass);
			module.cursor = CURSOR_UNKNOWN;
		}
	}
}

static void a_limited_module_is_sent_only_what_it_can_do(void **state)
{
	for (int run = 0; run < 400; run++) {
		rig.geometry.no_wrap = run & 1;
		rig.geometry.moves_only = run & 2;
		glass_init(&glass, &rig.geometry);
		frame = (struct frame){.used_slots = 1 << 1 | 1 << 2};
		memset(frame.codes, ' ', CELLS);
		memset(module.codes, run & 4 ? 1 : '%', CELLS);
		module.cursor = CURSOR_UNKNOWN;

		for (int i = 0; i < 4; i++)
			change_and_draw_part();
		for (int strokes = 0; step(); strokes++) {
			assert_in_range(strokes, 0, 3 * CELLS);
			obey();
		}
		assert_memory_equal(module.codes, frame.codes, CELLS);
	}
}

static void without_wrap_each_row_costs_a_move_and_none_starves(void **state)
{
	rig.geometry.no_wrap = rig.geometry.moves_only = true;
	start_with('.');
	memset(frame.codes, ' ', CELLS);
	assert_int_equal(draw(), 4 * 4 + CELLS);
	assert_nothing_starves(flood_text, CELLS + 4);
}

static void without_clear_a_blank_last_cell_is_written_once_and_first(void **state)
{
	rig.geometry.no_wrap = rig.geometry.moves_only = true;
	frame = (struct frame){0};
	memset(frame.codes, '.', CELLS);
	frame.codes[CELLS - 1] = ' ';
	glass_init(&glass, &rig.geometry);
	glass_doubt(&glass);
	assert_true(step() && step());
	assert_int_equal(put_at, CELLS - 1);

	for (int refresh = 0; refresh < 2; refresh++) {
		assert_int_equal(draw(), 4 * 4 + CELLS - 1);
		glass_doubt(&glass);
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(each_shortcut_is_taken),
		SCREEN_TEST(small_changes_take_the_fewest_bytes_possible),
		SCREEN_TEST(a_new_glyph_is_defined_once_and_first),
		SCREEN_TEST(new_glyphs_are_no_reason_to_clear),
		SCREEN_TEST(a_doubted_slot_is_defined_again_before_use),
		SCREEN_TEST(a_flood_goes_round_and_its_last_frame_takes_one_pass),
		SCREEN_TEST(changing_glyphs_and_a_lost_cursor_starve_no_cell),
		SCREEN_TEST(a_flood_that_invites_clearing_still_reaches_the_last_cell),
		SCREEN_TEST(a_refresh_sends_everything_and_never_clears),
		SCREEN_TEST(real_changes_go_before_a_refresh),
		SCREEN_TEST(a_flood_cannot_put_a_refresh_off_for_ever),
		SCREEN_TEST(a_limited_module_is_sent_only_what_it_can_do),
		SCREEN_TEST(without_wrap_each_row_costs_a_move_and_none_starves),
		SCREEN_TEST(without_clear_a_blank_last_cell_is_written_once_and_first),
	};

	return cmocka_run_group_tests(tests, NULL, NULL);
}
