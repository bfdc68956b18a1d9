/* Text, and the cursor that it follows. */
#include <string.h>

#include "core.h"
#include "orbitalfs/sim/font.h"

static void next_line(struct sim *sim)
{
	struct sim_glass *glass = &sim->glass;
	const int last = sim->model.rows - 1;

	glass->column = 0;
	if (glass->row < last || !sim->settings[SIM_SCROLL]) {
		glass->row = (glass->row + 1) % sim->model.rows;
		return;
	}

	memmove(glass->cells[0], glass->cells[1], last * sizeof(glass->cells[0]));
	memset(glass->cells[last], ' ', sizeof(glass->cells[0]));
}

/* Unwrapped text is lost, except on new keypad units, where it follows the glass's own memory. */
static void run_past_the_edge(struct sim *sim)
{
	static const int row_after[] = {2, 3, 1, 0};
	struct sim_glass *glass = &sim->glass;

	if (!sim->quirks.interlaced &&
	    !sim_model_has(&sim->model, SIM_HAS_NEW_FIRMWARE | SIM_HAS_KEYPAD)) {
		glass->column = sim->model.columns;
	} else if (sim->model.rows == ARRAY_LENGTH(row_after)) {
		glass->column = 0;
		glass->row = row_after[glass->row];
	} else if (glass->column == 2 * sim->model.columns) {
		glass->column = 0;
		glass->row = (glass->row + 1) % sim->model.rows;
	}
}

void sim_put(struct sim *sim, uint8_t code)
{
	struct sim_glass *glass = &sim->glass;

	if (!sim->model.clone && code >= SIM_SLOTS && !sim_font_find(&sim->model, code))
		sim_violate(sim, SIM_BAD_TEXT, "this %s has no character %02x", sim->model.name,
			    code);
	if (glass->column < sim->model.columns)
		glass->cells[glass->row][glass->column] = code;

	if (++glass->column < sim->model.columns)
		return;
	if (sim->settings[SIM_WRAP] && !sim->quirks.interlaced)
		next_line(sim);
	else
		run_past_the_edge(sim);
}

/* Moves by one cell either way, around the ends of the rows only while text wraps. */
static void step(struct sim *sim, int direction)
{
	struct sim_glass *glass = &sim->glass;
	const int columns = sim->model.columns;
	const int cells = columns * sim->model.rows;

	if (!sim->settings[SIM_WRAP]) {
		glass->column = CLAMP(glass->column + direction, 0, columns - 1);
		return;
	}

	const int cell = (glass->row * columns + glass->column + direction + cells) % cells;
	glass->row = cell / columns;
	glass->column = cell % columns;
}

void sim_print(struct sim *sim, uint8_t code)
{
	switch (code) {
	case '\b':
		step(sim, -1);
		sim->glass.cells[sim->glass.row][sim->glass.column] = ' ';
		break;
	case '\n':
		next_line(sim);
		break;
	case '\f':
		sim_do_clear(sim, NULL);
		break;
	case '\r':
		sim->glass.column = 0;
		break;
	default:
		sim_put(sim, code);
	}
}

void sim_do_clear(struct sim *sim, const uint8_t *arguments)
{
	memset(sim->glass.cells, ' ', sizeof(sim->glass.cells));
	sim_do_home(sim, arguments);
}

void sim_do_home(struct sim *sim, const uint8_t *arguments)
{
	sim->glass.column = 0;
	sim->glass.row = 0;
}

void sim_do_move(struct sim *sim, const uint8_t *arguments)
{
	const int column = arguments[0];
	const int row = arguments[1];

	if (!sim_in_range(sim, "row", row, 1, sim->model.rows))
		return;

	if (sim_in_range(sim, "column", column, 1, sim->model.columns)) {
		sim->glass.column = column - 1;
		sim->glass.row = row - 1;
	} else if (column) {
		sim->glass.column = 0;
		sim->glass.row = row % sim->model.rows;
	}
}

void sim_do_back(struct sim *sim, const uint8_t *arguments)
{
	step(sim, -1);
}

void sim_do_forward(struct sim *sim, const uint8_t *arguments)
{
	step(sim, 1);
}
