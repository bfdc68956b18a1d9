/* Adafruit's USB and serial backpack. It answers nothing, and stores most of what it is told. */
#include <stdio.h>
#include <string.h>

#include "clone.h"

enum {
	MAX_COLUMNS = 20,
	MAX_ROWS = 4,
	BYTE_WRITE_USEC = 3400,
	CLEAR_USEC = 2000,
	START_USEC = 1400000,
};

static void store(struct sim *sim, void *place, const void *bytes, size_t count)
{
	sim_write_memory(sim, place, bytes, count);
	sim_stay_busy(sim, (usec_t)count * BYTE_WRITE_USEC);
}

static void store_changes(struct sim *sim, uint8_t *place, const uint8_t *bytes, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (place[i] != bytes[i])
			store(sim, &place[i], &bytes[i], 1);
}

/* Takes the arguments as that many settings in a row. */
static void set_levels(struct sim *sim, const uint8_t *arguments)
{
	const struct sim_command *command = sim->core->ram.parser.command;

	memcpy(&sim->settings[command->setting], arguments, command->arguments);
	store_changes(sim, &sim->memory.settings[command->setting], arguments, command->arguments);
}

static void set_light(struct sim *sim, const uint8_t *arguments)
{
	set_levels(sim, arguments);
	sim->settings[SIM_DISPLAY] = true;
}

static void set_scroll(struct sim *sim, const uint8_t *arguments)
{
	sim_do_switch(sim, arguments);
	store(sim, &sim->memory.settings[SIM_SCROLL], &sim->settings[SIM_SCROLL], 1);
}

static void set_size(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "width", arguments[0], 1, MAX_COLUMNS) &&
	    sim_in_range(sim, "height", arguments[1], 1, MAX_ROWS))
		store_changes(sim, sim->memory.size, arguments, sizeof(sim->memory.size));
}

static void set_baud(struct sim *sim, const uint8_t *arguments)
{
	static const uint8_t codes[] = {0x53, 0x29, 0xcf, 0x67, 0x33, 0x22, 0x19, 0x10, 0x08};
	static const int rates[] = {1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 115200};
	const uint8_t *code = memchr(codes, arguments[0], sizeof(codes));

	if (code && rates[code - codes] != sim->memory.baud)
		store(sim, &sim->memory.baud, &rates[code - codes], sizeof(rates[0]));
}

static void say(struct sim *sim, const char *text)
{
	for (const char *c = text; *c; c++)
		sim_send(sim, *c);
}

static void say_baud(struct sim *sim, const uint8_t *arguments)
{
	char text[16];

	snprintf(text, sizeof(text), "%d", sim->memory.baud);
	if (sim->model.clone->baud)
		say(sim, text);
}

static void store_glyph(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "bank", arguments[0], 0, SIM_BANKS - 1) &&
	    sim_in_range(sim, "slot", arguments[1], 0, SIM_SLOTS - 1))
		store(sim, &sim->memory.banks[arguments[0]][arguments[1]], &arguments[2],
		      SIM_GLYPH_HEIGHT);
}

static void store_output(struct sim *sim, const uint8_t *arguments)
{
	const uint8_t duty = arguments[1] ? UINT8_MAX : 0;

	if (sim_in_range(sim, "output", arguments[0], 1, sim->model.outputs))
		store(sim, &sim->memory.settings[SIM_OUTPUT + arguments[0] - 1], &duty, 1);
}

/* The start-up screen shares its cells with the stored glyphs, which it spoils. */
static void store_startup(struct sim *sim, const uint8_t *arguments)
{
	const size_t count = (size_t)sim->model.columns * sim->model.rows;

	store(sim, sim->memory.startup, arguments, count);
	memcpy(sim->memory.banks, arguments, count);
}

/* Columns beyond the last carry into the rows, and rows beyond the last start again. */
static void move(struct sim *sim, const uint8_t *arguments)
{
	const int columns = sim->model.columns;
	const int cell = MAX(arguments[1] - 1, 0) * columns + MAX(arguments[0] - 1, 0);

	sim->glass.column = cell % columns;
	sim->glass.row = cell / columns % sim->model.rows;
}

static void home(struct sim *sim, const uint8_t *arguments)
{
	sim_do_home(sim, arguments);
	sim_stay_busy(sim, CLEAR_USEC);
}

static void clear(struct sim *sim, const uint8_t *arguments)
{
	sim_do_clear(sim, arguments);
	sim_stay_busy(sim, CLEAR_USEC);
}

static void print(struct sim *sim, uint8_t code)
{
	if (code == '\r')
		for (int left = sim->model.columns - sim->glass.column; left > 0; left--)
			sim_put(sim, ' ');
	else if (code == '\b')
		sim_print(sim, code);
	else if (code != '\n')
		sim_put(sim, code);
}

/* A blank EEPROM reads as scrolling on. */
static void set_up(struct sim *sim)
{
	sim->memory.settings[SIM_SCROLL] = true;
	sim->memory.baud = 9600;
}

static void start(struct sim *sim)
{
	char banner[80];

	snprintf(banner, sizeof(banner), "Backpack at %d baud, %d x %d, contrast %d\r\n",
		 sim->memory.baud, sim->model.columns, sim->model.rows,
		 sim->settings[SIM_CONTRAST]);
	say(sim, banner);
	sim_stay_busy(sim, START_USEC);
}

static const struct sim_command commands[] = {
	{0x47, 0, 2, 0, move},
	{0x48, 0, 0, 0, home},
	{0x58, 0, 0, 0, clear},
	{0x4c, 0, 0, 0, sim_do_back},
	{0x4d, 0, 0, 0, sim_do_forward},
	{0x4a, 0, 0, 0, sim_do_switch, SIM_UNDERLINE, true},
	{0x53, 0, 0, 0, sim_do_switch, SIM_BLOCK, true},
	{0x4b, 0, 0, 0, sim_clone_hide_cursors},
	{0x54, 0, 0, 0, sim_clone_hide_cursors},
	{0x51, 0, 0, 0, set_scroll, SIM_SCROLL, true},
	{0x52, 0, 0, 0, set_scroll, SIM_SCROLL, false},
	{0x4e, 0, 9, 0, sim_do_define_glyph},
	{0xc1, 0, 10, 0, store_glyph},
	{0xc0, 0, 1, 0, sim_do_load_bank},
	{0x42, 0, 1, 0, sim_do_switch, SIM_DISPLAY, true},
	{0x46, 0, 0, 0, sim_do_switch, SIM_DISPLAY, false},
	{0x99, 0, 1, 0, set_light, SIM_BRIGHTNESS},
	{0x98, 0, 1, 0, set_light, SIM_BRIGHTNESS},
	{0xd0, 0, 3, 0, set_light, SIM_RED},
	{0x50, 0, 1, 0, set_levels, SIM_CONTRAST},
	{0x91, 0, 1, 0, set_levels, SIM_CONTRAST},
	{0xd1, 0, 2, 0, set_size},
	{0x56, 0, 1, 0, sim_do_output, .value = 0},
	{0x57, 0, 1, 0, sim_do_output, .value = 255},
	{0xc3, 0, 2, 0, store_output},
	{0x40, 0, SIM_SCREENFUL, 0, store_startup},
	{0x39, 0, 1, 0, set_baud},
	{0xd2, 0, 0, 0, say_baud},
	{0},
};

const struct sim_clone sim_adafruit = {commands, 0, print, set_up, start};
const struct sim_clone sim_adafruit_ttl = {commands,     0,           print, set_up, start,
					   .baud = 9600, .buffer = 64};
