/* The arithmetic and the packet format of FTDI's serial chips. */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

struct ftdi_divisor {
	uint16_t value; /* `value` and `index` are the fields of the request that sets it */
	uint16_t index;
	unsigned rate; /* what the chip then makes */
};

/*
 * Returns the divisor that comes nearest to `rate`, or all zeros if the rate is out of range.
 * `release` is the chip's bcdDevice, and bears only on `index`.
 */
struct ftdi_divisor ftdi_divisor_for(unsigned rate, uint16_t release);

/* Some units declare an endpoint size of 0, and send packets of 64 like the rest. */
size_t ftdi_packet_size(uint16_t declared);

/*
 * Copies a transfer's data to `data`, without the two status bytes that open each packet, and
 * returns how much that is. A packet with a line error is left out. That or an overrun sets
 * `data_lost`.
 */
size_t ftdi_unpack(const uint8_t *transfer, size_t length, size_t packet_size, uint8_t *data,
		   bool *data_lost);
