#include "ftdi_chip.h"

#include <string.h>

#include "orbitalfs/base/util.h"

enum {
	CLOCK_EIGHTHS = 3000000 * 8,
	MIN_EIGHTHS = 2 * 8, /* smaller divisors are codes for rates that no module has */
	MAX_EIGHTHS = 0x3fff * 8 + 7,
	FULL_SPEED_PACKET = 64,
	HIGH_SPEED_PACKET = 512,
	STATUS_BYTES = 2,
};

/* Chips, by their bcdDevice. The FT-X is 0x1000. */
enum {
	RELEASE_FT2232C = 0x0500,
	RELEASE_FT2232H = 0x0700,
	FIRST_CHANNEL = 1,
};

/* In the second status byte. */
enum {
	STATUS_OVERRUN = 0x02,
	STATUS_PARITY = 0x04,
	STATUS_FRAMING = 0x08,
	STATUS_BREAK = 0x10,
	STATUS_DAMAGED = STATUS_PARITY | STATUS_FRAMING | STATUS_BREAK,
};

struct ftdi_divisor ftdi_divisor_for(unsigned rate, uint16_t release)
{
	static const uint8_t fraction_codes[8] = {0, 3, 2, 4, 1, 5, 6, 7};
	const uint32_t eighths = rate ? (CLOCK_EIGHTHS + rate / 2) / rate : 0;

	if (eighths < MIN_EIGHTHS || eighths > MAX_EIGHTHS)
		return (struct ftdi_divisor){0};

	const uint32_t code = eighths / 8 | (uint32_t)fraction_codes[eighths % 8] << 14;
	uint16_t index = code >> 16;

	/* The FT2232C, and all after the FT232R, take a channel in the low byte. */
	if (release == RELEASE_FT2232C || release >= RELEASE_FT2232H)
		index = index << 8 | FIRST_CHANNEL;
	return (struct ftdi_divisor){(uint16_t)code, index, CLOCK_EIGHTHS / eighths};
}

size_t ftdi_packet_size(uint16_t declared)
{
	return declared == HIGH_SPEED_PACKET ? HIGH_SPEED_PACKET : FULL_SPEED_PACKET;
}

size_t ftdi_unpack(const uint8_t *transfer, size_t length, size_t packet_size, uint8_t *data,
		   bool *data_lost)
{
	size_t count = 0;

	/* The error bits of an empty packet are left over from earlier data. */
	for (size_t start = 0; start + STATUS_BYTES < length; start += packet_size) {
		const uint8_t *packet = transfer + start;
		const size_t payload = MIN(length - start, packet_size) - STATUS_BYTES;

		if (packet[1] & (STATUS_OVERRUN | STATUS_DAMAGED))
			*data_lost = true;
		if (packet[1] & STATUS_DAMAGED)
			continue;

		memcpy(data + count, packet + STATUS_BYTES, payload);
		count += payload;
	}
	return count;
}
