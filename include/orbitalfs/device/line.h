/*
 * Counts wire time. The kernel would take two seconds' worth of bytes, and nothing urgent could
 * pass them; so the line closes when it is some 26 bytes ahead, and opens again when nearly
 * drained.
 */
#pragma once

#include "orbitalfs/base/clock.h"
#include "orbitalfs/protocol/command.h"

struct device;

struct line {
	uint8_t batch[256]; /* put, and not yet given to the transport */
	size_t batch_length;
	usec_t busy_until;
	usec_t opens_at;
	bool draining;        /* for a pause, which starts when the transport is empty */
	usec_t silence;       /* the length of that pause */
	usec_t stopped_until; /* by the module's flow control */
	bool exposed;         /* see command_exposes_next_byte() */
	uint64_t bytes_sent;
};

usec_t line_byte_time(const struct device *device);
usec_t line_opens_at(const struct line *line);
bool line_is_open(struct device *device);

/* When the last byte that was put will have reached the module. */
usec_t line_drains_at(const struct line *line);

void line_put(struct device *device, const uint8_t *bytes, size_t count);
void line_put_command(struct device *device, struct command command);
void line_put_order(struct device *device, enum order order);

/* Closes the line until it has been silent for this long. */
void line_pause(struct line *line, usec_t silence);
void line_set_stopped(struct line *line, bool stopped);

void line_flush(struct device *device);

/* I2C: reads, after all that was put. */
void line_fetch(struct device *device, size_t count);
void line_reset(struct line *line);
