/* The sketch albal/Matrix on an Arduino Nano. It says that it is an LCD2041 with firmware 1.1. */
#include <stdio.h>
#include <string.h>

#include "clone.h"

static void say_version(struct sim *sim, const uint8_t *arguments)
{
	sim_reply(sim, &(uint8_t){0x11}, 1);
}

static void store_serial_number(struct sim *sim, const uint8_t *arguments)
{
	sim_write_memory(sim, sim->memory.serial_number, arguments, 2);
}

static void poke(struct sim *sim, const uint8_t *arguments)
{
	sim_write_memory(sim, &sim->memory.spare[arguments[0]], &arguments[1], 1);
}

static void peek(struct sim *sim, const uint8_t *arguments)
{
	char text[4];

	snprintf(text, sizeof(text), "%u", sim->memory.spare[arguments[0]]);
	sim_reply(sim, (const uint8_t *)text, strlen(text));
}

/* "On" means the level that any command last gave, which after a reset is 0: dark. */
static void light_on(struct sim *sim, const uint8_t *arguments)
{
	sim->settings[SIM_DISPLAY] = true;
	sim->settings[SIM_BRIGHTNESS] = sim->core->ram.last_level;
}

static void set_brightness(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.last_level = arguments[0];
	light_on(sim, arguments);
}

static void store_brightness(struct sim *sim, const uint8_t *arguments)
{
	set_brightness(sim, arguments);
	sim_write_memory(sim, &sim->memory.settings[SIM_BRIGHTNESS], arguments, 1);
}

static void store_contrast(struct sim *sim, const uint8_t *arguments)
{
	sim->core->ram.last_level = UINT8_MAX - arguments[0];
	sim->settings[SIM_CONTRAST] = arguments[0];
	sim_write_memory(sim, &sim->memory.settings[SIM_CONTRAST], arguments, 1);
}

/* The cursor steps through the controller's memory, in which the rows lie as 1, 3, 2, 4. */
static void step(struct sim *sim, const uint8_t *arguments)
{
	static const int swapped[] = {0, 2, 1, 3};
	struct sim_glass *glass = &sim->glass;
	const int columns = sim->model.columns;
	const int cells = 4 * columns;
	const int from = swapped[glass->row % 4] * columns + glass->column;
	const int to = (from + sim->core->ram.parser.command->value + cells) % cells;

	glass->column = to % columns;
	glass->row = swapped[to / columns] % sim->model.rows;
}

static void print(struct sim *sim, uint8_t code)
{
	sim_clone_put(sim, code == 0xdf ? 'o' : sim_clone_from_latin1(code));
}

static const struct sim_command commands[] = {
	{0x37, 0, 0, 0, sim_do_read_type},
	{0x36, 0, 0, 0, say_version},
	{0x35, 0, 0, 0, sim_do_read_serial_number},
	{0x34, 0, 2, 0, store_serial_number},
	{0x40, 0, 2, 0, poke},
	{0x41, 0, 1, 0, peek},
	{0x42, 0, 1, 0, light_on},
	{0x46, 0, 0, 0, sim_do_switch, SIM_DISPLAY, false},
	{0x99, 0, 1, 0, set_brightness},
	{0x98, 0, 1, 0, store_brightness},
	{0x50, 0, 1, 0, store_contrast},
	{0x91, 0, 1, 0, store_contrast},
	{0x56, 0, 1, 0, sim_do_switch, SIM_OUTPUT, 0},
	{0x57, 0, 1, 0, sim_do_switch, SIM_OUTPUT, 255},
	{0x4e, 0, 9, 0, sim_clone_define_glyph},
	{0x47, 0, 2, 0, sim_clone_move},
	{0x48, 0, 0, 0, sim_clone_home},
	{0x58, 0, 0, 0, sim_clone_clear},
	{0x4c, 0, 0, 0, step, .value = -1},
	{0x4d, 0, 0, 0, step, .value = 1},
	{0x4a, 0, 0, 0, sim_do_switch, SIM_UNDERLINE, true},
	{0x53, 0, 0, 0, sim_do_switch, SIM_BLOCK, true},
	{0x4b, 0, 0, 0, sim_clone_hide_cursors},
	{0x54, 0, 0, 0, sim_clone_hide_cursors},
	/* clang-format off */
	SKIP(0x3b, 0), SKIP(0x43, 0), SKIP(0x44, 0), SKIP(0x51, 0), SKIP(0x52, 0), SKIP(0x60, 0),
	SKIP(0x6d, 0), SKIP(0x73, 0), SKIP(0x76, 0), SKIP(0x65, 2), SKIP(0x70, 2), SKIP(0x62, 3),
	SKIP(0x68, 4), SKIP(0x6c, 4), SKIP(0x72, 5), SKIP(0x78, 5),
	/* clang-format on */
	{0},
};

const struct sim_clone sim_albal = {
	.commands = commands,
	.unknown_arguments = 1,
	.print = print,
	.baud = 19200,
	.buffer = 63,
	.wake_time = 230000,
	.has_bootloader = true,
	.row_after = {2, 3, 1, 0},
};
