/* The module's 1-Wire bridge, and Dallas thermometers behind it. */
#pragma once

#include "orbitalfs/protocol/command.h"
#include "orbitalfs/protocol/reply.h"

enum {
	ONEWIRE_ROM_BYTES = 8,
	ONEWIRE_NAME_SIZE = sizeof("28-0000056a1b2c"),
	ONEWIRE_TRANSFER_LIMIT = 31, /* each way: the counts are bits, in one byte */
	ONEWIRE_CONVERSION_MS = 750,
	DEGREE = 10000, /* temperatures count ten-thousandths of 1 °C, which holds 1/16 exactly */
};

enum onewire_flag {
	ONEWIRE_RESET = 1 << 0,
	ONEWIRE_CHECK_CRC = 1 << 1,
	ONEWIRE_APPEND_CRC = 1 << 3,
};

/* In the order of the bus: family, serial number from its low byte, CRC. */
struct rom_code {
	uint8_t bytes[ONEWIRE_ROM_BYTES];
};

uint8_t onewire_crc(const uint8_t *bytes, size_t count);
bool onewire_is_thermometer(const struct rom_code *rom);

/* As Linux names it. */
void onewire_name(const struct rom_code *rom, char name[ONEWIRE_NAME_SIZE]);

struct command onewire_search(void);
struct command onewire_convert_all(void);
struct command onewire_read_scratchpad(const struct rom_code *rom);
struct command onewire_transaction(uint8_t flags, const uint8_t *bytes, size_t count,
				   size_t receive);

/* One packet of a search. -ENXIO: the bus is empty; -EIO. */
int onewire_parse_address(const struct packet *packet, struct rom_code *rom);

/* The `count` bytes that a transaction received. -ENXIO: the bus is empty; -EIO. */
int onewire_parse_transaction(const struct reply *reply, uint8_t *bytes, size_t count);

/* -ENODATA: the power-up value, which was never measured; -EIO. */
int onewire_parse_temperature(const struct reply *reply, const struct rom_code *rom,
			      int *temperature);
