/* The command line's DEVICE, taken apart. */
#pragma once

#include <limits.h>

#include "orbitalfs/transport/transport.h"

enum {
	DEFAULT_I2C_ADDRESS = 0x28,
	MAX_I2C_ADDRESS = 0x7f,
	USB_SERIAL_SIZE = 128,
};

/* A vendor of 0 stands for any Matrix Orbital unit, and an empty serial number for any. */
struct usb_identity {
	uint16_t vendor;
	uint16_t product;
	char serial[USB_SERIAL_SIZE];
};

struct locator {
	const struct backend *backend;
	unsigned baud_or_address;
	char path[PATH_MAX]; /* serial and I2C; absolute, since a daemon leaves its directory */
	struct usb_identity usb;
};

int locator_parse(struct locator *locator, const char *device, struct problem *problem);
