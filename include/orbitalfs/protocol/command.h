/* Commands as bytes. The caller checks that the unit has the feature. */
#pragma once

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

/* Commands that take no argument. */
enum order {
	ORDER_CLEAR,
	ORDER_HOME,
	ORDER_READ_TYPE,
	ORDER_READ_VERSION,
	ORDER_READ_DATA, /* customer data, or on old firmware the serial number */
	ORDER_HOLD_KEYS,
	ORDER_SEND_KEYS,
	ORDER_POLL_KEY,
	ORDER_CLEAR_KEYS,
};

void command_append(struct command *command, const uint8_t *bytes, size_t count);

struct command command_order(enum order order);

/* Column, row and fan count from 0. */
struct command command_move(int column, int row);
struct command command_define_glyph(int slot, const uint8_t rows[GLYPH_BYTES]);
struct command command_read_fan(int fan);

/* Whether one lost byte would make the next one an opcode; and whether that one would do harm. */
bool command_exposes_next_byte(const struct command *command);
bool command_is_hazard(uint8_t byte);

struct command command_store_startup(const uint8_t *codes, size_t count);
struct command command_store_glyph(const struct profile *profile, int bank, int slot,
				   const uint8_t rows[GLYPH_BYTES]);
struct command command_store_customer_data(const uint8_t data[CUSTOMER_DATA_BYTES]);
struct command command_store_serial_number(uint16_t number);
struct command command_store_key_codes(const uint8_t codes[KEY_CODE_BYTES]);
struct command command_store_i2c_address(uint8_t seven_bit_address);
struct command command_lock(uint8_t level, bool at_power_on);

/* Empty when the module cannot come within 3% of the rate. */
struct command command_store_baud(const struct profile *profile, unsigned baud);

/* How many banks of glyphs the module itself keeps. */
int command_glyph_banks(const struct profile *profile);
