#include "orbitalfs/protocol/command.h"

#include <assert.h>
#include <stdlib.h>
#include <string.h>

#include "orbitalfs/base/util.h"

void command_append(struct command *command, const uint8_t *bytes, size_t count)
{
	assert(count <= COMMAND_LIMIT - command->length);
	memcpy(command->bytes + command->length, bytes, count);
	command->length += count;
}

struct command command_join(struct command first, struct command second)
{
	command_append(&first, second.bytes, second.length);
	return first;
}

struct command command_move(int column, int row)
{
	return COMMAND(OP_MOVE, column + 1, row + 1);
}

struct command command_define_glyph(int slot, const uint8_t rows[GLYPH_BYTES])
{
	struct command command = COMMAND(OP_DEFINE_GLYPH, slot);

	command_append(&command, rows, GLYPH_BYTES);
	return command;
}

struct command command_read_fan(int fan)
{
	return COMMAND(OP_READ_FAN, fan + 1);
}

bool command_exposes_next_byte(const struct command *command)
{
	return command->length == 2 || command->bytes[command->length - 1] == OP_PREFIX;
}

/* Permanent writes, outputs, and queries, whose replies could pass for keys. */
bool command_is_hazard(uint8_t byte)
{
	return (byte >= OP_I2C_ADDRESS && byte <= OP_BAUD && byte != '8') || byte == OP_STARTUP ||
	       byte == OP_GPO_OFF || byte == OP_GPO_ON ||
	       (byte >= OP_SAVE_CONTRAST && byte <= OP_KEY_CODES);
}

struct command command_with_data(struct command head, const uint8_t *data, size_t count)
{
	command_append(&head, data, count);
	head.data_length = count;
	return head;
}

int command_glyph_banks(const struct profile *profile)
{
	if (profile_has(profile, FEATURE_NEW_COMMANDS))
		return GLYPH_BANKS;
	return profile_has(profile, FEATURE_FANS) ? 1 : 0;
}

struct command command_store_glyph(const struct profile *profile, int bank, int slot,
				   const uint8_t rows[GLYPH_BYTES])
{
	if (profile_has(profile, FEATURE_NEW_COMMANDS))
		return command_with_data(COMMAND(OP_STORE_GLYPH, bank, slot), rows, GLYPH_BYTES);
	return command_with_data(COMMAND(OP_STORE_STARTUP_GLYPH, slot), rows, GLYPH_BYTES);
}

struct command command_store_serial_number(uint16_t number)
{
	return COMMAND(OP_WRITE_DATA, number >> 8, number & 0xff);
}

struct command command_store_i2c_address(uint8_t seven_bit_address)
{
	return COMMAND(OP_I2C_ADDRESS, seven_bit_address << 1);
}

struct command command_lock(uint8_t level, bool at_power_on)
{
	return COMMAND(at_power_on ? OP_SAVE_LOCK : OP_LOCK, 0xf5, 0xa0, level);
}

/* The module divides 2 MHz by 13 to 2048. The manual rounds down; the nearest is closer. */
static struct command store_baud_divisor(unsigned baud)
{
	const long clock = 2000000;
	const long rate = (long)baud;
	const long divisor = rate > 0 ? (clock + rate / 2) / rate : 0;

	if (divisor < 13 || divisor > 2048 || labs(clock / divisor - rate) * 100 > 3 * rate)
		return (struct command){0};
	return COMMAND(OP_BAUD_DIVISOR, (divisor - 1) & 0xff, (divisor - 1) >> 8);
}

struct command command_store_baud(const struct profile *profile, unsigned baud)
{
	/* New firmware's codes for 1200, 2400 and 115200 look misprinted, so are not used. */
	static const struct {
		enum firmware firmware;
		unsigned baud;
		uint8_t code;
	} codes[] = {
		{FIRMWARE_OLD, 1200, 0xff},  {FIRMWARE_OLD, 2400, 0x81},
		{FIRMWARE_OLD, 9600, 0x20},  {FIRMWARE_OLD, 19200, 0x0f},
		{FIRMWARE_NEW, 4800, 0xcf},  {FIRMWARE_NEW, 9600, 0x67},
		{FIRMWARE_NEW, 19200, 0x33}, {FIRMWARE_NEW, 28800, 0x22},
		{FIRMWARE_NEW, 38400, 0x19}, {FIRMWARE_NEW, 57600, 0x10},
	};

	for (size_t i = 0; i < ARRAY_LENGTH(codes); i++)
		if (codes[i].firmware == profile->firmware && codes[i].baud == baud)
			return COMMAND(OP_BAUD, codes[i].code);
	return profile->firmware == FIRMWARE_NEW ? store_baud_divisor(baud) : (struct command){0};
}
