/* The screen and the glass together, sending their bytes to the simulator's firmware. */
#include <string.h>

#include "../../src/screen/shape.h"
#include "orbitalfs/screen/glass.h"
#include "orbitalfs/screen/text.h"
#include "orbitalfs/sim/font.h"
#include "orbitalfs/sim/sim.h"
#include "screen_rig.h"

#define SEND(...) send((const uint8_t[]){__VA_ARGS__}, sizeof((const uint8_t[]){__VA_ARGS__}))
#define PICK(array) ((array)[random_below(ARRAY_LENGTH(array))])

static const char *const model_names[] = {"VK204-25", "VFD2041", "LK204-25", "LCD0821", "LCD4041"};

static struct sim *sim;
static struct glass glass;

static void send(const uint8_t *bytes, size_t count)
{
	sim_receive(sim, bytes, count, 0, sim->now);
	sim_advance(sim, sim->now + 20 * MSEC);
	if (sim->violations.count)
		fail_msg("%s", sim->violations.first[0].problem.text);
}

static void attach(const char *name)
{
	struct sim_model model;

	assert_int_equal(sim_model_find(span_of(name), span_of(""), &model, &rig.problem), 0);
	if (sim)
		sim_destroy(sim);
	sim = sim_create(&model, SIM_SERIAL, 0);
	SEND(0xfe, 0x43, 0xfe, 0x52); /* wrap on, scroll off */

	rig_restart(model.columns, model.rows,
		    sim_model_has(&model, SIM_HAS_VFD) ? ROM_VFD : ROM_BASIC);
	glass_init(&glass, &rig.geometry);
}

static int detach(void **state)
{
	sim_destroy(sim);
	return 0;
}

static struct glyph dots_at(int cell)
{
	const int columns = rig.geometry.columns;
	const struct sim_glyph dots = sim_dots(sim, cell % columns, cell / columns);
	struct glyph glyph;

	memcpy(glyph.rows, dots.rows, sizeof(glyph.rows));
	return glyph;
}

static uint8_t code_at(int cell)
{
	return sim->glass.cells[cell / rig.geometry.columns][cell % rig.geometry.columns];
}

static void define_unseen(int slot)
{
	const uint8_t *rows = rig.frame.slots[slot].rows;

	if (memcmp(sim->glass.slots[slot].rows, rows, GLYPH_HEIGHT) != 0)
		for (int cell = 0; cell < geometry_cells(&rig.geometry); cell++)
			assert_int_not_equal(code_at(cell), slot);

	SEND(0xfe, 0x4e, slot);
	send(rows, GLYPH_HEIGHT);

	/* The stroke promises nothing about the cursor. */
	SEND(0xfe, 0x47, 1 + random_below(rig.geometry.columns), 1);
}

/* A cell that is only written through keeps whatever it has. */
static void put_defined(uint8_t code)
{
	if (code < GLYPH_SLOTS && code != code_at(glass.cursor))
		assert_memory_equal(sim->glass.slots[code].rows, rig.frame.slots[code].rows,
				    GLYPH_HEIGHT);
	SEND(code);
}

/* False if there is more to send. */
static bool draw(int strokes)
{
	const int columns = rig.geometry.columns;
	struct stroke stroke;

	for (; glass_next_stroke(&glass, &rig.frame, &stroke); strokes--) {
		if (!strokes)
			return false;

		if (stroke.kind == STROKE_PUT)
			put_defined(stroke.code);
		else if (stroke.kind == STROKE_DEFINE)
			define_unseen(stroke.target);
		else if (stroke.kind == STROKE_MOVE)
			SEND(0xfe, 0x47, stroke.target % columns + 1, stroke.target / columns + 1);
		else
			SEND(0xfe, stroke.kind == STROKE_CLEAR ? 0x58 : 0x48);
		glass_apply(&glass, &rig.frame, &stroke);
	}
	return true;
}

static void finish_frame(void)
{
	assert_true(draw(4 * MAX_CELLS));
	for (int cell = 0; cell < geometry_cells(&rig.geometry); cell++) {
		const uint8_t code = rig.frame.codes[cell];

		assert_int_equal(code_at(cell), code);
		if (code < GLYPH_SLOTS)
			assert_memory_equal(dots_at(cell).rows, rig.frame.slots[code].rows,
					    GLYPH_HEIGHT);
	}
}

static void change_frame_at_random(void)
{
	const int cells = geometry_cells(&rig.geometry);
	const int blanks = random_below(4) ? 3 : 95;

	for (int count = random_below(3); count; count--)
		PICK(rig.frame.slots).rows[random_below(2)] = (uint8_t)random_below(2);
	rig.frame.used_slots = (uint8_t)random_below(256);

	for (int count = random_below(2) ? random_below(8) : 3 * cells; count; count--)
		rig.frame.codes[random_below(cells)] =
			random_below(100) < blanks ? ' ' : (uint8_t)PICK("\1\2\7abc");
	for (int cell = 0; cell < cells; cell++)
		if (rig.frame.codes[cell] < GLYPH_SLOTS)
			rig.frame.used_slots |= 1 << rig.frame.codes[cell];
}

static void disturb_at_random(void)
{
	if (!random_below(10))
		glass_doubt(&glass);
	if (!random_below(40))
		glass_init(&glass, &rig.geometry);
	if (!random_below(10)) {
		SEND(0xfe, 0x47, 2, 2);
		glass.cursor = CURSOR_UNKNOWN;
	}
}

static void any_frames_cut_off_anywhere_end_in_the_last(void **state)
{
	for (size_t model = 0; model < ARRAY_LENGTH(model_names); model++) {
		attach(model_names[model]);
		for (int round = 0; round < 1000; round++) {
			change_frame_at_random();
			disturb_at_random();
			if (random_below(4))
				draw(random_below(30));
			else
				finish_frame();
		}
	}
}

static void a_refresh_repairs_a_power_cycle(void **state)
{
	attach("VK204-25");
	set_row(rig.root, 3, "Zażółć");
	render();
	finish_frame();

	sim_set_power(sim, false, sim->now);
	sim_set_power(sim, true, sim->now);
	SEND(0xfe, 0x43, 0xfe, 0x52);
	glass_doubt(&glass);
	finish_frame();
}

static void write_text_at_random(void)
{
	static const char *const pieces[] = {"a", " ", "ż", "ó", "Ł", "e\u0301", "€",  "\\", "Ж",
					     "я", "λ", "▃", "▊", "█", "°",       "\1", "ä",  "Å"};

	for (int count = random_below(7); count; count--)
		buffer_printf(&rig.text, "%s", PICK(pieces));
	set_row(rig.root, random_below(rig.geometry.rows), take_text());
}

static void write_widget_at_random(struct widget *widget)
{
	static const char *const kinds[] = {
		"text",          "hbar width=5", "hbar from=right",   "vbar", "vbar style=narrow",
		"spark width=4", "digits",       "digits size=large",
	};

	/* A layout that does not fit leaves the old one. */
	buffer_printf(&rig.text, "%s row=%d col=%d", PICK(kinds), 1 + random_below(3),
		      1 + random_below(rig.geometry.columns));
	if (!random_below(4))
		widget_set_layout(widget, buffer_span(&rig.text), rig.now, &rig.problem);
	take_text();

	buffer_printf(&rig.text, "%d.%d", random_below(105), random_below(10));
	set_value(widget, take_text());
}

/* False if the cell shows something else. The ROM's letters differ from ours dot by dot. */
static bool shows(int cell, uint32_t shape)
{
	const struct glyph dots = dots_at(cell);
	const struct glyph *own = shape < GLYPH_SLOTS ? screen_glyph(rig.screen, (int)shape) : NULL;
	const bool is_block = shape >= SHAPE_RIGHT_3 || (shape >= U'▀' && shape <= U'▟');
	struct glyph intended = {0};

	if (shape < GLYPH_SLOTS)
		return code_at(cell) == ' ' || (own && glyph_equal(&dots, own));
	if (code_at(cell) >= GLYPH_SLOTS && !is_block)
		return code_at(cell) == shape_rom_code(shape, rig.geometry.rom);
	return shape_draw(shape, &intended) && glyph_equal(&dots, &intended);
}

/* Returns whether any cell had to degrade. */
static bool assert_intended_picture(void)
{
	uint32_t shapes[MAX_CELLS];
	bool degraded = false;

	page_draw(rig.root, rig.now, shapes);
	for (int cell = 0; cell < geometry_cells(&rig.geometry); cell++) {
		if (shows(cell, shapes[cell]))
			continue;

		degraded = true;
		assert_int_equal(slots_in_use(), GLYPH_SLOTS);
		assert_int_not_equal(code_at(cell), ' ');
		assert_int_not_equal(code_at(cell), '?');
	}
	return degraded;
}

static void mixed_text_and_widgets_light_the_intended_dots(void **state)
{
	int degraded = 0;

	for (int scene = 0; scene < 100; scene++) {
		attach(PICK(model_names));
		struct widget *widgets[] = {add_widget(NULL, ""), add_widget(NULL, "")};

		for (int round = 0; round < 20; round++) {
			write_text_at_random();
			render();
			draw(random_below(10));

			write_widget_at_random(PICK(widgets));
			screen_set_glyph(rig.screen, 1, random_below(3) ? &smiley : NULL);
			render();
			finish_frame();
			degraded += assert_intended_picture();
		}
	}

	/* Both outcomes were tried, many times. */
	assert_in_range(degraded, 200, 1800);
}

static bool is_lit(int x, int y)
{
	const int cell = y / GLYPH_HEIGHT * rig.geometry.columns + x / GLYPH_WIDTH;

	return dots_at(cell).rows[y % GLYPH_HEIGHT] >> (GLYPH_WIDTH - 1 - x % GLYPH_WIDTH) & 1;
}

static void assert_bars(int value)
{
	for (int y = 0; y < 32; y++) {
		for (int x = 0; x < 40; x++) {
			const bool from_left = y < 8 && x < MIN(value, 35);
			const bool from_right = y >= 24 && x < 35 && x >= 35 - value;
			const bool upward = x >= 35 && y >= 32 - value;

			assert_int_equal(is_lit(x, y), from_left || from_right || upward);
		}
	}
}

static void bars_light_one_line_of_dots_for_each_step(void **state)
{
	for (int lcd = 0; lcd <= 1; lcd++) {
		attach(lcd ? "LK204-25" : "VK204-25");
		struct widget *bars[] = {
			add_widget("hbar width=7 max=35", ""),
			add_widget("hbar width=7 max=35 row=4 from=right", ""),
			add_widget("vbar col=8 max=32", ""),
		};

		for (int value = 0; value <= 36; value++) {
			for (size_t i = 0; i < ARRAY_LENGTH(bars); i++) {
				buffer_printf(&rig.text, "%d", value);
				set_value(bars[i], take_text());
			}
			render();
			finish_frame();
			assert_bars(value);
		}
	}
}

static void the_rom_tables_agree(void **state)
{
	for (size_t model = 0; model < ARRAY_LENGTH(model_names); model++) {
		attach(model_names[model]);
		for (int code = 0; code <= UINT8_MAX; code++) {
			const uint32_t ours = rom_character(rig.geometry.rom, code);
			const struct sim_character *theirs = sim_font_find(&sim->model, code);
			struct text_reader reader = {span_of(theirs ? theirs->text : "")};
			uint32_t character = 0;

			/* The pieces have no character; the test of bars covers them. */
			text_take(&reader, &character);
			if (ours && ours < SHAPE_RIGHT_3)
				assert_int_equal(rom_code(rig.geometry.rom, character),
						 rom_code(rig.geometry.rom, ours));
		}
	}
}

int main(void)
{
	const struct CMUnitTest tests[] = {
		SCREEN_TEST(any_frames_cut_off_anywhere_end_in_the_last),
		SCREEN_TEST(a_refresh_repairs_a_power_cycle),
		SCREEN_TEST(mixed_text_and_widgets_light_the_intended_dots),
		SCREEN_TEST(bars_light_one_line_of_dots_for_each_step),
		SCREEN_TEST(the_rom_tables_agree),
	};

	return cmocka_run_group_tests(tests, NULL, detach);
}
