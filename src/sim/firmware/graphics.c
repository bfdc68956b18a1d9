/* Custom characters, and the bars and numbers that the firmware builds from them. */
#include <string.h>

#include "core.h"

enum {
	ALL_DOTS = 0x1f,
	NARROW_DOTS = 0x0c,
	FIRST_LEFTWARD_SLOT = 4,
	OLD_BAR_HEIGHT = 20, /* what the old manuals allow, even on two rows */
	NUMBER_WIDTH = 3,
	STROKE_HEIGHT = 2,
};

/* The slots of a number: the sum of its strokes, or solid. */
enum {
	TOP_STROKE = 1,
	BOTTOM_STROKE = 2,
	SOLID = 4,
};

enum segment {
	TOP = 1 << 0,
	UPPER_RIGHT = 1 << 1,
	LOWER_RIGHT = 1 << 2,
	BOTTOM = 1 << 3,
	LOWER_LEFT = 1 << 4,
	UPPER_LEFT = 1 << 5,
	MIDDLE = 1 << 6,
};

/* Which segment lights each side of one row of a number. */
struct number_row {
	unsigned left, right, top, bottom;
};

static uint8_t number_dots(int slot, int row)
{
	const bool top = slot & TOP_STROKE && row < STROKE_HEIGHT;
	const bool bottom = slot & BOTTOM_STROKE && row >= SIM_GLYPH_HEIGHT - STROKE_HEIGHT;

	return slot >= SOLID || top || bottom ? ALL_DOTS : 0;
}

static uint8_t set_dots(enum sim_glyph_set set, int slot, int row)
{
	const bool reached = SIM_GLYPH_HEIGHT - row <= slot + 1;

	switch (set) {
	case SIM_NO_SET:
		return 0;
	case SIM_HORIZONTAL_BARS:
		return slot < FIRST_LEFTWARD_SLOT ? ALL_DOTS & ~(ALL_DOTS >> (slot + 1))
						  : (2 << (slot - FIRST_LEFTWARD_SLOT)) - 1;
	case SIM_VERTICAL_BARS:
		return reached ? ALL_DOTS : 0;
	case SIM_NARROW_BARS:
		return reached ? NARROW_DOTS : 0;
	default:
		return number_dots(slot, row);
	}
}

void sim_fill_glyphs(struct sim_glyph *glyphs, enum sim_glyph_set set)
{
	for (int slot = 0; slot < SIM_SLOTS; slot++)
		for (int row = 0; row < SIM_GLYPH_HEIGHT; row++)
			glyphs[slot].rows[row] = set_dots(set, slot, row);
}

void sim_take_glyph(struct sim_glyph *glyph, const uint8_t *rows)
{
	for (int row = 0; row < SIM_GLYPH_HEIGHT; row++)
		glyph->rows[row] = rows[row] & ALL_DOTS;
}

void sim_do_define_glyph(struct sim *sim, const uint8_t *arguments)
{
	const int slot = arguments[0];

	if (!sim_in_range(sim, "slot", slot, 0, SIM_SLOTS - 1))
		return;

	sim_take_glyph(&sim->glass.slots[slot], &arguments[1]);
	if (sim->quirks.remembers_all)
		sim_remember(sim, &sim->memory.banks[0][slot], &sim->glass.slots[slot],
			     SIM_GLYPH_HEIGHT);
}

void sim_do_load_set(struct sim *sim, const uint8_t *arguments)
{
	const enum sim_glyph_set set = sim->core->ram.parser.command->value;

	sim_fill_glyphs(sim->glass.slots, set);
	sim->core->ram.glyph_set = set == SIM_NARROW_BARS ? SIM_VERTICAL_BARS : set;
}

void sim_do_load_bank(struct sim *sim, const uint8_t *arguments)
{
	if (!sim_in_range(sim, "bank", arguments[0], 0, SIM_BANKS - 1))
		return;

	memcpy(sim->glass.slots, sim->memory.banks[arguments[0]], sizeof(sim->glass.slots));
	sim->core->ram.glyph_set = arguments[0];
}

/* The drawing goes ahead regardless, with whatever the slots hold. */
static void expect_set(struct sim *sim, enum sim_glyph_set set)
{
	if (sim->core->ram.glyph_set != set)
		sim_violate(sim, SIM_BAD_ARGUMENT, "fe %02x came before its characters were loaded",
			    sim->core->ram.parser.command->opcode);
}

static uint8_t horizontal_cell(int length, bool leftward)
{
	if (length <= 0)
		return ' ';
	if (length >= SIM_GLYPH_WIDTH)
		return SIM_FULL_BLOCK;
	return (leftward ? FIRST_LEFTWARD_SLOT : 0) + length - 1;
}

void sim_do_horizontal_bar(struct sim *sim, const uint8_t *arguments)
{
	const int column = arguments[0];
	const int row = arguments[1];
	const bool leftward = arguments[2];
	const int cells = leftward ? column : sim->model.columns - column + 1;

	if (!sim_in_range(sim, "column", column, 1, sim->model.columns) ||
	    !sim_in_range(sim, "row", row, 1, sim->model.rows) ||
	    !sim_in_range(sim, "direction", arguments[2], 0, 1) ||
	    !sim_in_range(sim, "length", arguments[3], 0, cells * SIM_GLYPH_WIDTH))
		return;

	expect_set(sim, SIM_HORIZONTAL_BARS);
	for (int i = 0; i < cells; i++)
		sim->glass.cells[row - 1][column - 1 + (leftward ? -i : i)] =
			horizontal_cell(arguments[3] - i * SIM_GLYPH_WIDTH, leftward);
}

void sim_do_vertical_bar(struct sim *sim, const uint8_t *arguments)
{
	const int rows = sim->model.rows;

	if (!sim_in_range(sim, "column", arguments[0], 1, sim->model.columns) ||
	    !sim_in_range(sim, "height", arguments[1], 0,
			  MAX(rows * SIM_GLYPH_HEIGHT, OLD_BAR_HEIGHT)))
		return;

	expect_set(sim, SIM_VERTICAL_BARS);
	for (int i = 0; i < rows; i++) {
		const int height = MIN(arguments[1] - i * SIM_GLYPH_HEIGHT, SIM_GLYPH_HEIGHT);

		sim->glass.cells[rows - 1 - i][arguments[0] - 1] = height > 0 ? height - 1 : ' ';
	}
}

static void draw_number_row(uint8_t *cells, const struct number_row *row, int digit)
{
	static const uint8_t digits[] = {0x3f, 0x06, 0x5b, 0x4f, 0x66,
					 0x6d, 0x7d, 0x07, 0x7f, 0x6f};
	const unsigned lit = digits[digit];
	const uint8_t strokes =
		(lit & row->top ? TOP_STROKE : 0) | (lit & row->bottom ? BOTTOM_STROKE : 0);

	cells[0] = lit & row->left ? SOLID : strokes;
	cells[1] = strokes;
	cells[2] = lit & row->right ? SOLID : strokes;
}

static void draw_number(struct sim *sim, int row, int column, int digit,
			const struct number_row *shape, int height)
{
	if (!sim_in_range(sim, "row", row, 1, sim->model.rows - height + 1) ||
	    !sim_in_range(sim, "column", column, 1, sim->model.columns - NUMBER_WIDTH + 1) ||
	    !sim_in_range(sim, "digit", digit, 0, 9))
		return;

	for (int i = 0; i < height; i++)
		draw_number_row(&sim->glass.cells[row - 1 + i][column - 1], &shape[i], digit);
}

void sim_do_medium_number(struct sim *sim, const uint8_t *arguments)
{
	static const struct number_row shape[] = {
		{UPPER_LEFT, UPPER_RIGHT, TOP, MIDDLE},
		{LOWER_LEFT, LOWER_RIGHT, 0, BOTTOM},
	};

	expect_set(sim, SIM_MEDIUM_NUMBERS);
	draw_number(sim, arguments[0], arguments[1], arguments[2], shape, ARRAY_LENGTH(shape));
}

void sim_do_large_number(struct sim *sim, const uint8_t *arguments)
{
	static const struct number_row shape[] = {
		{UPPER_LEFT, UPPER_RIGHT, TOP, 0},
		{UPPER_LEFT, UPPER_RIGHT, 0, MIDDLE},
		{LOWER_LEFT, LOWER_RIGHT, 0, 0},
		{LOWER_LEFT, LOWER_RIGHT, 0, BOTTOM},
	};

	expect_set(sim, SIM_LARGE_NUMBERS);
	draw_number(sim, 1, arguments[0], arguments[1], shape, ARRAY_LENGTH(shape));
}
