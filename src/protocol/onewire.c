#include "orbitalfs/protocol/onewire.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>

enum bridge {
	BRIDGE_TRANSACTION = 1,
	BRIDGE_SEARCH = 2,
	BRIDGE_OK = 0,
	BRIDGE_EMPTY_BUS = 2,
};

enum dallas_command {
	CONVERT = 0x44,
	MATCH_ROM = 0x55,
	READ_SCRATCHPAD = 0xbe,
	SKIP_ROM = 0xcc,
};

enum family {
	DS18S20 = 0x10,
	DS1822 = 0x22,
	DS18B20 = 0x28,
	DS1825 = 0x3b,
	DS28EA00 = 0x42,
};

enum scratchpad {
	PAD_CONFIGURATION = 4,
	PAD_ALWAYS_FF = 5,
	PAD_COUNT_REMAINING = 6,
	PAD_COUNT_PER_DEGREE = 7,
	PAD_BYTES = 9,
};

uint8_t onewire_crc(const uint8_t *bytes, size_t count)
{
	uint8_t crc = 0;

	for (size_t i = 0; i < count; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc & 1 ? (crc >> 1) ^ 0x8c : crc >> 1;
	}
	return crc;
}

/* A bus that is shorted reads as zeros, and those pass the CRC. */
static bool is_sound(const uint8_t *bytes, size_t count)
{
	static const uint8_t zeros[PAD_BYTES];

	return onewire_crc(bytes, count) == 0 && memcmp(bytes, zeros, count) != 0;
}

bool onewire_is_thermometer(const struct rom_code *rom)
{
	const uint8_t family = rom->bytes[0];

	return family == DS18S20 || family == DS1822 || family == DS18B20 || family == DS1825 ||
	       family == DS28EA00;
}

void onewire_name(const struct rom_code *rom, char name[ONEWIRE_NAME_SIZE])
{
	const uint8_t *b = rom->bytes;

	snprintf(name, ONEWIRE_NAME_SIZE, "%02x-%02x%02x%02x%02x%02x%02x", b[0], b[6], b[5], b[4],
		 b[3], b[2], b[1]);
}

struct command onewire_search(void)
{
	return COMMAND(OP_ONEWIRE, BRIDGE_SEARCH);
}

struct command onewire_transaction(uint8_t flags, const uint8_t *bytes, size_t count,
				   size_t receive)
{
	struct command command =
		COMMAND(OP_ONEWIRE, BRIDGE_TRANSACTION, flags, 8 * count, 8 * receive);

	command_append(&command, bytes, count);
	return command;
}

struct command onewire_convert_all(void)
{
	static const uint8_t bytes[] = {SKIP_ROM, CONVERT};

	return onewire_transaction(ONEWIRE_RESET, bytes, sizeof(bytes), 0);
}

struct command onewire_read_scratchpad(const struct rom_code *rom)
{
	uint8_t bytes[ONEWIRE_ROM_BYTES + 2] = {MATCH_ROM};

	memcpy(bytes + 1, rom->bytes, ONEWIRE_ROM_BYTES);
	bytes[ONEWIRE_ROM_BYTES + 1] = READ_SCRATCHPAD;
	return onewire_transaction(ONEWIRE_RESET, bytes, sizeof(bytes), PAD_BYTES);
}

static int bridge_error(const struct packet *packet)
{
	if (packet->type != PACKET_ONEWIRE || !packet->length)
		return -EIO;
	if (packet->payload[0] == BRIDGE_EMPTY_BUS)
		return -ENXIO;
	return packet->payload[0] == BRIDGE_OK ? 0 : -EIO;
}

/* The manuals disagree on the order of an address, so its CRC decides. */
int onewire_parse_address(const struct packet *packet, struct rom_code *rom)
{
	const int error = bridge_error(packet);

	if (error)
		return error;
	if (packet->length < 1 + ONEWIRE_ROM_BYTES)
		return -EIO;

	memcpy(rom->bytes, packet->payload + 1, ONEWIRE_ROM_BYTES);
	if (is_sound(rom->bytes, ONEWIRE_ROM_BYTES))
		return 0;

	for (size_t i = 0; i < ONEWIRE_ROM_BYTES; i++)
		rom->bytes[i] = packet->payload[ONEWIRE_ROM_BYTES - i];
	return is_sound(rom->bytes, ONEWIRE_ROM_BYTES) ? 0 : -EIO;
}

/* The layout is not documented: after the error code may come a count, and after the data more. */
static int find_data(const struct reply *reply, size_t count, struct packet *packet)
{
	size_t offset = 0;

	if (!reply_next_packet(reply, &offset, packet))
		return -EIO;

	const int error = bridge_error(packet);
	if (error)
		return error;
	return packet->length > count ? 0 : -EIO;
}

int onewire_parse_transaction(const struct reply *reply, uint8_t *bytes, size_t count)
{
	struct packet packet;

	if (!count && !reply->length)
		return 0;

	const int error = find_data(reply, count, &packet);
	if (error || !count)
		return error;

	const uint8_t *data = packet.payload + 1;
	const bool counted = packet.length > count + 1 && (*data == count || *data == 8 * count);
	memcpy(bytes, counted ? data + 1 : data, count);
	return 0;
}

static bool has_fixed_bytes(const uint8_t *pad)
{
	return pad[PAD_ALWAYS_FF] == 0xff && pad[PAD_COUNT_PER_DEGREE] == 0x10;
}

/*
 * The scratchpad follows the error code, or a count after it. The wrong one of these two windows
 * passes the CRC once in 256, so the right one must also look like a scratchpad: by the fixed bytes
 * of a genuine part, or else by the fixed bits of its configuration, which counterfeits have too.
 */
static const uint8_t *find_scratchpad(const struct packet *packet)
{
	const uint8_t *first = packet->payload + 1;
	const uint8_t *counterfeit = NULL;
	int counterfeits = 0;

	if (packet->length == 1 + PAD_BYTES)
		return is_sound(first, PAD_BYTES) ? first : NULL;

	for (const uint8_t *pad = first; pad <= first + 1; pad++) {
		const bool in_place =
			pad == first || *first == PAD_BYTES || *first == 8 * PAD_BYTES;

		if (!is_sound(pad, PAD_BYTES))
			continue;
		if (has_fixed_bytes(pad))
			return pad;
		if (in_place && (pad[PAD_CONFIGURATION] & 0x9f) == 0x1f) {
			counterfeit = pad;
			counterfeits++;
		}
	}
	return counterfeits == 1 ? counterfeit : NULL;
}

static int convert(const uint8_t *pad, uint8_t family, int *temperature)
{
	const int raw = (int16_t)(pad[1] << 8 | pad[0]);
	const int remaining = pad[PAD_COUNT_REMAINING];
	const int per_degree = pad[PAD_COUNT_PER_DEGREE];

	if (raw == (family == DS18S20 ? 85 * 2 : 85 * 16) && remaining == 0x0c)
		return -ENODATA;

	if (family != DS18S20) {
		const int undefined_bits = 3 - (pad[PAD_CONFIGURATION] >> 5 & 3);

		*temperature = (raw & -(1 << undefined_bits)) * (DEGREE / 16);
		return 0;
	}

	if (!per_degree || remaining > per_degree)
		return -EIO;
	*temperature = (raw & ~1) * (DEGREE / 2) - DEGREE / 4 +
		       DEGREE * (per_degree - remaining) / per_degree;
	return 0;
}

int onewire_parse_temperature(const struct reply *reply, const struct rom_code *rom,
			      int *temperature)
{
	struct packet packet;

	if (find_data(reply, PAD_BYTES, &packet))
		return -EIO;

	const uint8_t *pad = find_scratchpad(&packet);
	const int error = pad ? convert(pad, rom->bytes[0], temperature) : -EIO;
	if (error)
		return error;

	/* A sensor whose supply sags while it converts reports 127.9. */
	return *temperature > -56 * DEGREE && *temperature < 126 * DEGREE ? 0 : -EIO;
}
