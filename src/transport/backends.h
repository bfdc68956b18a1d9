/* The three transports, as transport_create() sees them. */
#pragma once

#include "locator.h"

struct backend {
	/* The size of the backend's own struct, which starts with its `struct transport`. */
	size_t size;
	/* Prepares the rest of that struct, which comes zeroed. */
	void (*init)(struct transport *transport, const struct locator *locator, struct loop *loop);
	struct transport_traits traits;
	struct transport_ops ops;
};

extern const struct backend serial_backend, ftdi_backend, i2c_backend;
