/* An i2c-dev adapter, which other daemons and the kernel's drivers share with us. */
#pragma once

#include <stdint.h>

#include "orbitalfs/base/problem.h"

struct i2c_bus {
	const char *path;
	int fd; /* -1 while closed */
	unsigned long functions;
};

/* Fails as a transport's `open` does, and has to be closed even then. */
int i2c_bus_open(struct i2c_bus *bus, struct problem *problem);
void i2c_bus_close(struct i2c_bus *bus);

/* Keeps other daemons off one address. -EBUSY if one of them, or a kernel driver, has it. */
int i2c_bus_reserve(const struct i2c_bus *bus, unsigned address, struct problem *problem);
void i2c_bus_release(const struct i2c_bus *bus, unsigned address);

/* Reads or writes one byte, as one transaction. Adapters differ in the errno of a NAK. */
int i2c_bus_transfer(const struct i2c_bus *bus, unsigned address, bool is_read, uint8_t *byte);

/* Whether anything acknowledges. Where it safely can, this moves no data, and so takes no key. */
bool i2c_bus_answers(const struct i2c_bus *bus, unsigned address);
