/* Commands as bytes. The caller checks that the unit has the feature. */
#pragma once

#include "orbitalfs/protocol/opcode.h"
#include "orbitalfs/protocol/profile.h"

enum {
	COMMAND_LIMIT = 2 + 160,
	MIN_BAUD = 977,
	MAX_BAUD = 153800,
	GLYPH_BYTES = 8,
	GLYPH_BANKS = 5,
	CUSTOMER_DATA_BYTES = 16,
	SERIAL_NUMBER_BYTES = 2,
	KEY_COUNT = 25,
	KEY_CODE_BYTES = 2 * KEY_COUNT, /* down, then up */
};

/* One command, or a few that belong together. */
struct command {
	uint8_t bytes[COMMAND_LIMIT];
	size_t length;
	size_t data_length; /* of the block for permanent memory that ends it */
};

enum lock {
	LOCK_COMMS = 1 << 3,
	LOCK_SETTINGS = 1 << 4,
	LOCK_COMMANDS = 1 << 6,
	LOCK_DISPLAY = 1 << 7,
};

/* COMMAND(OP_MOVE, column, row) is the prefix followed by those bytes. */
#define COMMAND(...)                                                                               \
	((struct command){.bytes = {OP_PREFIX, __VA_ARGS__},                                       \
			  .length = sizeof((uint8_t[]){OP_PREFIX, __VA_ARGS__})})

struct command command_join(struct command first, struct command second);
void command_append(struct command *command, const uint8_t *bytes, size_t count);

/* Column, row and fan count from 0. */
struct command command_move(int column, int row);
struct command command_define_glyph(int slot, const uint8_t rows[GLYPH_BYTES]);
struct command command_read_fan(int fan);

/* Whether one lost byte would make the next one an opcode; and whether that one would do harm. */
bool command_exposes_next_byte(const struct command *command);
bool command_is_hazard(uint8_t byte);

/* Ends a command with the block of data that it stores. */
struct command command_with_data(struct command head, const uint8_t *data, size_t count);

struct command command_store_glyph(const struct profile *profile, int bank, int slot,
				   const uint8_t rows[GLYPH_BYTES]);
struct command command_store_serial_number(uint16_t number);
struct command command_store_i2c_address(uint8_t seven_bit_address);
struct command command_lock(uint8_t level, bool at_power_on);

/* Empty when the module cannot come within 3% of the rate. */
struct command command_store_baud(const struct profile *profile, unsigned baud);

/* How many banks of glyphs the module itself keeps. */
int command_glyph_banks(const struct profile *profile);
