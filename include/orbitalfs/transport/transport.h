/* A byte pipe to the module: serial, FTDI or I2C. Nothing here blocks the loop. */
#pragma once

#include <stdio.h>

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/problem.h"

enum transport_kind {
	TRANSPORT_SERIAL,
	TRANSPORT_USB,
	TRANSPORT_I2C,
};

/* Called from the loop, never from inside an operation. A handler may call any but `destroy`. */
struct transport_listener {
	void (*received)(void *data, const uint8_t *bytes, size_t count);
	/* Bytes were dropped or damaged on their way, but the device is still there. */
	void (*slipped)(void *data);
	/* The device is gone. The handler closes the transport. */
	void (*failed)(void *data, int error);
	void *data;
};

struct transport {
	const struct transport_ops *ops;
	enum transport_kind kind;
	struct transport_listener listener; /* set by the user before `open` */
	unsigned tuning;     /* the baud rate, or on I2C the 7-bit address; kept while closed */
	uint8_t urgent_byte; /* if not 0 at `open`, input that a link must never hold back */
};

struct transport_ops {
	/*
	 * Finds the device afresh, takes it for our use alone and drops its stale input. Silent
	 * and cheap while the device is absent. -ENOENT: absent; -EBUSY: in use; -EACCES.
	 */
	int (*open)(struct transport *transport, struct problem *problem);

	/* Harmless when closed. Gives a borrowed device back to its kernel driver. */
	void (*close)(struct transport *transport);
	void (*destroy)(struct transport *transport);

	/* Takes all the bytes (at most 256 are ever unsent), or none with -EAGAIN or a lasting
	 * error. */
	int (*send)(struct transport *transport, const uint8_t *bytes, size_t count);

	/* How many bytes it still holds that would be lost by closing. */
	size_t (*unsent)(const struct transport *transport);

	/* How long one byte occupies the line. On I2C it is measured, and so varies. */
	usec_t (*byte_time)(const struct transport *transport);

	/* Refuses a rate that the open port cannot make, or an address that something else has. */
	int (*check_tuning)(struct transport *transport, unsigned tuning, struct problem *problem);
	int (*tune)(struct transport *transport, unsigned tuning);

	/*
	 * I2C only, else NULL: the module speaks only when read. Once all that was sent before has
	 * gone out, reads `count` bytes (at most 32) and passes each to `received`, zeros too.
	 * What an earlier fetch has yet to read is given up, so it cannot pass for this answer.
	 */
	void (*fetch)(struct transport *transport, size_t count);
};

/* `device` is the command line's DEVICE. Opens nothing; `tuning` starts at 19200 or the address. */
int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem);

/* Prints a DEVICE and a description for each port that could hold a module. Sends no bytes. */
int transport_list(FILE *out);
