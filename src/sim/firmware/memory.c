/* Permanent memory: what the factory puts there, and the price of changing it. */
#include <string.h>

#include "clones/clone.h"
#include "core.h"

enum {
	LONGEST_BURST = 5, /* bytes of one command that need no pauses between them */
	MIN_DIVISOR = 12,
	MAX_DIVISOR = 2047,
	DIVISOR_CLOCK = 2000000,
	CODE_CLOCK = 1000000,
};

/* A little under the 10 ms and 200 ms that hosts aim for, since queueing eats into both. */
static const usec_t BYTE_GAP = 8 * MSEC;
static const usec_t WRITE_GAP = 150 * MSEC;
static const usec_t WRITE_TIME = 50 * MSEC;

static void centre(struct sim *sim, int row, const char *text)
{
	const size_t columns = sim->model.columns;
	const size_t length = MIN(strlen(text), columns);

	memcpy(&sim->memory.startup[row * columns + (columns - length) / 2], text, length);
}

static void reset_settings(struct sim *sim)
{
	const struct sim_model *model = &sim->model;
	uint8_t *settings = sim->memory.settings;

	settings[SIM_WRAP] = settings[SIM_DISPLAY] = settings[SIM_TRANSMIT] = true;
	settings[SIM_SCROLL] = sim_model_has(model, SIM_HAS_NEW_FIRMWARE);
	settings[SIM_BLOCK] = sim_model_has(model, SIM_HAS_OLD_FIRMWARE);
	settings[SIM_BRIGHTNESS] = sim_brightest(model);
	settings[SIM_CONTRAST] = 128;
	settings[SIM_DEBOUNCE] = 8;
	settings[SIM_FREQUENCY] = 6;
	settings[SIM_RED] = settings[SIM_GREEN] = settings[SIM_BLUE] = UINT8_MAX;
	settings[SIM_KEYPAD_LIGHT] = UINT8_MAX;
}

void sim_memory_reset(struct sim *sim)
{
	const struct sim_clone *clone = sim->model.clone;
	struct sim_memory *memory = &sim->memory;

	*memory = (struct sim_memory){
		.serial_number = {0xff, 0xff},
		.i2c_address = 0x28,
		.baud = clone && clone->baud ? clone->baud : 19200,
		.size = {sim->model.columns, sim->model.rows},
	};
	reset_settings(sim);

	memset(memory->startup, ' ', sizeof(memory->startup));
	memset(memory->spare, UINT8_MAX, sizeof(memory->spare));
	centre(sim, MAX(sim->model.rows / 2 - 1, 0), clone ? "Look-alike" : "Matrix Orbital");
	centre(sim, sim->model.rows / 2, sim->model.name);

	for (int bank = 0; bank < SIM_BANKS; bank++)
		sim_fill_glyphs(memory->banks[bank], bank);
	for (int key = 0; key < SIM_MAX_KEYS; key++) {
		memory->key_codes[0][key] = 'A' + key;
		memory->key_codes[1][key] = 'a' + key;
	}
	if (clone && clone->set_up)
		clone->set_up(sim);
}

static void judge_pace(struct sim *sim, const struct sim_parser *parser)
{
	const usec_t took = parser->last.at - parser->first.earliest + sim->slack;
	const uint8_t opcode = parser->command->opcode;

	if (parser->length > LONGEST_BURST && took < (usec_t)(parser->length - 1) * BYTE_GAP)
		sim_violate(sim, SIM_UNPACED_WRITE, "the %zu bytes of fe %02x came within %d ms",
			    parser->length, opcode, (int)(took / MSEC) + 1);

	if (!sim_keeps_pace(sim, &sim->core->ram.writes, parser->first.at,
			    parser->last.earliest + WRITE_GAP))
		sim_violate(sim, SIM_UNPACED_WRITE,
			    "fe %02x came too soon after another permanent write", opcode);
}

void sim_write_memory(struct sim *sim, void *place, const void *bytes, size_t count)
{
	struct sim_counters *counters = &sim->counters;
	uint32_t *writes = &counters->cell_writes[(uint8_t *)place - (uint8_t *)&sim->memory];

	memcpy(place, bytes, count);
	counters->permanent_writes++;
	for (size_t i = 0; i < count; i++) {
		writes[i]++;
		counters->most_cell_writes = MAX(counters->most_cell_writes, writes[i]);
	}
}

void sim_save(struct sim *sim, void *place, const void *bytes, size_t count)
{
	const struct sim_parser *parser = &sim->core->ram.parser;

	if (sim->settings[SIM_LOCK] & SIM_LOCK_SETTINGS &&
	    !(parser->command->flags & SIM_UNLOCKS)) {
		sim_violate(sim, SIM_LOCKED, "the settings lock kept fe %02x from being stored",
			    parser->command->opcode);
		return;
	}

	judge_pace(sim, parser);
	sim_write_memory(sim, place, bytes, count);
	sim->core->ram.busy_until = parser->last.earliest - sim->slack + WRITE_TIME;
}

void sim_remember(struct sim *sim, void *place, const void *bytes, size_t count)
{
	if (sim->remembering && sim->core->ram.host_set_remember)
		sim_save(sim, place, bytes, count);
	else if (sim->remembering)
		sim_write_memory(sim, place, bytes, count);
}

void sim_do_save_startup(struct sim *sim, const uint8_t *arguments)
{
	sim_save(sim, sim->memory.startup, arguments, (size_t)sim->model.columns * sim->model.rows);
}

static void save_glyph(struct sim *sim, int bank, const uint8_t *arguments)
{
	struct sim_glyph glyph;

	sim_take_glyph(&glyph, &arguments[1]);
	if (sim_in_range(sim, "slot", arguments[0], 0, SIM_SLOTS - 1))
		sim_save(sim, &sim->memory.banks[bank][arguments[0]], &glyph, sizeof(glyph));
}

void sim_do_save_glyph(struct sim *sim, const uint8_t *arguments)
{
	if (sim_in_range(sim, "bank", arguments[0], 0, SIM_BANKS - 1))
		save_glyph(sim, arguments[0], &arguments[1]);
}

void sim_do_save_startup_glyph(struct sim *sim, const uint8_t *arguments)
{
	save_glyph(sim, 0, arguments);
}

void sim_do_save_key_codes(struct sim *sim, const uint8_t *arguments)
{
	sim_save(sim, sim->memory.key_codes, arguments, sizeof(sim->memory.key_codes));
}

void sim_do_save_customer_data(struct sim *sim, const uint8_t *arguments)
{
	sim_save(sim, sim->memory.customer_data, arguments, sizeof(sim->memory.customer_data));
}

void sim_do_save_serial_number(struct sim *sim, const uint8_t *arguments)
{
	uint8_t *number = sim->memory.serial_number;

	if (number[0] == 0xff && number[1] == 0xff)
		sim_save(sim, number, arguments, sizeof(sim->memory.serial_number));
	sim_do_read_serial_number(sim, arguments);
}

void sim_do_save_address(struct sim *sim, const uint8_t *arguments)
{
	if (arguments[0] % 2)
		sim_violate(sim, SIM_BAD_ARGUMENT, "the I2C write address %02x is odd",
			    arguments[0]);
	else
		sim_save(sim, &sim->memory.i2c_address, &(uint8_t){arguments[0] / 2}, 1);
}

/* A rate that passes for a standard one goes by that name. */
static void save_baud(struct sim *sim, int baud)
{
	static const int standard[] = {1200, 2400, 4800, 9600, 19200, 28800, 38400, 57600, 115200};

	for (size_t i = 0; i < ARRAY_LENGTH(standard); i++)
		if (sim_rates_agree(baud, standard[i]))
			baud = standard[i];

	sim_save(sim, &sim->memory.baud, &baud, sizeof(baud));
}

static int find_baud_code(struct sim *sim, const uint8_t *codes, size_t count, uint8_t code)
{
	const uint8_t *found = memchr(codes, code, count);

	if (!found)
		sim_violate(sim, SIM_BAD_ARGUMENT, "%02x is not a baud code of this firmware",
			    code);
	return found ? (int)(found - codes) : -1;
}

void sim_do_save_old_baud(struct sim *sim, const uint8_t *arguments)
{
	static const uint8_t codes[] = {0xff, 0x81, 0x20, 0x0f};
	static const int rates[] = {1200, 2400, 9600, 19200};
	const int index = find_baud_code(sim, codes, sizeof(codes), arguments[0]);

	if (index >= 0)
		save_baud(sim, rates[index]);
}

/* The code is taken for a divisor, so those listed for 1200, 2400 and 115200 miss their rates. */
void sim_do_save_new_baud(struct sim *sim, const uint8_t *arguments)
{
	static const uint8_t codes[] = {0x53, 0x29, 0xcf, 0x67, 0x33, 0x22, 0x19, 0x10, 0x08};

	if (find_baud_code(sim, codes, sizeof(codes), arguments[0]) >= 0)
		save_baud(sim, CODE_CLOCK / (arguments[0] + 1));
}

void sim_do_save_divisor(struct sim *sim, const uint8_t *arguments)
{
	const int divisor = arguments[0] | arguments[1] << 8;

	if (sim_in_range(sim, "divisor", divisor, MIN_DIVISOR, MAX_DIVISOR))
		save_baud(sim, (DIVISOR_CLOCK + divisor / 2) / (divisor + 1));
}
