/*
 * A byte pipe to the module: a serial port, an FTDI chip through libusb, or an I2C bus. Opening,
 * closing, changing the rate and each I2C byte block briefly; nothing else does.
 */
#pragma once

#include <stdio.h>

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/problem.h"

enum { DEFAULT_BAUD = 19200 };

/* The rates at which to look for a module: DEFAULT_BAUD, then the rest by likelihood, then 0. */
extern const unsigned usual_bauds[];

/* How the transports differ, as far as their user has to know. */
struct transport_traits {
	bool polled;        /* the module speaks only when it is read: see `fetch` */
	size_t reply_limit; /* the most bytes of reply that the module can hold; 0 for no limit */
	bool addressed;     /* `baud_or_address` is an address */
};

/*
 * The listener is called from the loop, never from inside an operation. Its handlers may call any
 * operation, but not transport_destroy().
 */
struct transport_listener {
	void (*received)(void *data, const uint8_t *bytes, size_t count);
	/* Bytes were dropped or damaged on their way, but the device is still there. */
	void (*data_lost)(void *data);
	/* The device is gone. The handler closes the transport. */
	void (*failed)(void *data, int error);
	void *data;
};

struct transport {
	const struct transport_ops *ops;
	const struct transport_traits *traits;
	struct transport_listener listener; /* set by the user before `open` */
	unsigned baud_or_address;           /* an address has 7 bits; kept while closed */
	uint8_t urgent_byte; /* if not 0 at `open`, a USB chip passes this byte on at once */
};

struct transport_ops {
	/*
	 * Finds the device afresh, takes it for our use alone and drops its stale input. Silent
	 * and cheap while the device is absent. -ENOENT: absent; -EBUSY: in use; -EACCES.
	 */
	int (*open)(struct transport *transport, struct problem *problem);

	/* Harmless when closed. Gives a borrowed device back to its kernel driver. */
	void (*close)(struct transport *transport);

	/* Takes all the bytes, or none with -EAGAIN or a lasting error. It holds at most 256. */
	int (*send)(struct transport *transport, const uint8_t *bytes, size_t count);

	/* How many bytes it still holds that would be lost by closing. */
	size_t (*unsent)(const struct transport *transport);

	/* How long one byte occupies the line. On I2C it is measured, and so varies. */
	usec_t (*byte_time)(const struct transport *transport);

	/* Refuses a rate that the open port cannot make, or an address that something else has. */
	int (*check_baud_or_address)(struct transport *transport, unsigned baud_or_address,
				     struct problem *problem);
	int (*set_baud_or_address)(struct transport *transport, unsigned baud_or_address);

	/*
	 * NULL unless the transport is `polled`. Once all that was sent before has
	 * gone out, reads `count` bytes (at most 32) and passes each to `received`, zeros too.
	 * What an earlier fetch has yet to read is given up, so it cannot pass for this answer.
	 */
	void (*fetch)(struct transport *transport, size_t count);

	/* NULL where there is nothing to do. Call it through transport_expect_keys(). */
	void (*expect_keys)(struct transport *transport);
};

/*
 * Whether the command line's DEVICE is the path of a serial port, which may be relative. The other
 * forms are `usb`, `usb:...` and `i2c:...`.
 */
bool transport_device_is_path(const char *device);

/* `device` is the command line's DEVICE. This opens nothing. A line starts at DEFAULT_BAUD. */
int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem);

/*
 * Asks an open port to pass input on without delay, until it is closed. On ftdi_sio that costs
 * about 1000 USB packets a second, so it is for modules that have keys.
 */
void transport_expect_keys(struct transport *transport);

/* Closes it and frees it. */
void transport_destroy(struct transport *transport);

/* Prints a DEVICE and a description for each port that could hold a module. Sends no bytes. */
int transport_list(FILE *out);
