/* The three transports. Each is NULL if memory ran out; transport_create() fills in the rest. */
#pragma once

#include "locator.h"

struct transport *serial_create(const struct locator *locator, struct loop *loop);
struct transport *ftdi_create(const struct locator *locator, struct loop *loop);
struct transport *i2c_create(const struct locator *locator, struct loop *loop);
