/*
 * A Matrix Orbital module and the wire to it. It has no clock and no descriptors: each function
 * that takes `now` first does all that was due by then. Time never runs backwards, and there is no
 * locking.
 */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/sim/state.h"

enum sim_link {
	SIM_SERIAL,
	SIM_I2C,
};

struct sim {
	/* To read. */
	struct sim_model model;
	enum sim_link link;
	usec_t now;
	bool powered;
	bool remembering; /* may also be set, as another program might have left it */
	uint8_t settings[SIM_SETTINGS];
	struct sim_glass glass;
	struct sim_probe probes[SIM_MAX_PROBES];
	size_t probe_count;

	/* To read, change or zero at any time. */
	struct sim_memory memory;
	struct sim_counters counters;
	struct sim_violations violations;
	struct sim_fan fans[SIM_MAX_FANS];
	struct sim_quirks quirks;
	struct sim_faults faults;
	usec_t slack; /* how much later than the truth a `now` may be; pacing is judged with it */

	struct sim_core *core;
};

/* A module fresh from the factory, powered. NULL when memory runs out. */
struct sim *sim_create(const struct sim_model *model, enum sim_link link, usec_t now);
void sim_destroy(struct sim *sim);

/* Puts a fresh module of another model in its place. Sensors, counters and violations stay. */
void sim_replace(struct sim *sim, const struct sim_model *model, usec_t now);

/* Off loses all but `memory`, and whatever is on the wire. */
void sim_set_power(struct sim *sim, bool on, usec_t now);

/* The host opened its port at some moment after `since`. That resets an Arduino. */
void sim_notice_open(struct sim *sim, usec_t since, usec_t now);

/*
 * From now on, whatever any source says is stored is stored: on this model, on a later edition of
 * it, or on a clone that gives the same type byte. Remember is on, where there may be one.
 */
void sim_assume_most_wear(struct sim *sim);

void sim_advance(struct sim *sim, usec_t now);

/* The next moment at which something happens, a byte's reaching the host included, or NEVER. */
usec_t sim_deadline(const struct sim *sim);

/* True when nothing is on the wire either way, in the input buffer or waiting to be typed. */
bool sim_is_idle(const struct sim *sim);

/*
 * The serial face. A byte takes ten bit times each way. `baud` is the host's rate, or 0 where the
 * link has none and the module's own applies.
 */

/* How many more bytes the wire holds. Bytes beyond that are lost. */
size_t sim_room(const struct sim *sim);

void sim_receive(struct sim *sim, const uint8_t *bytes, size_t count, int baud, usec_t now);

/*
 * For callers in real time, who may have been stalled: the host wrote these bytes at unknown
 * moments after `since`. Only pacing that must have been wrong is a violation.
 */
void sim_receive_since(struct sim *sim, const uint8_t *bytes, size_t count, int baud, usec_t since,
		       usec_t now);

/* Takes up to `size` of the bytes that have reached the host, and returns how many. */
size_t sim_transmit(struct sim *sim, uint8_t *bytes, size_t size, int baud, usec_t now);

/*
 * The I2C face: one call is one message to a 7-bit address. Both return 0, or -ENXIO when the
 * address gets no ACK; a write returns -EREMOTEIO when a byte gets none. A message leaves no pause
 * between its bytes, so writing more than one is a violation.
 */
int sim_i2c_write(struct sim *sim, int address, const uint8_t *bytes, size_t count, usec_t now);
int sim_i2c_read(struct sim *sim, int address, uint8_t *bytes, size_t count, usec_t now);

/* The keypad. Keys count from 0, whose code from the factory is A; those it lacks do nothing. */
void sim_press(struct sim *sim, int key, usec_t now); /* down and up again */
void sim_hold(struct sim *sim, int key, usec_t now);
void sim_release(struct sim *sim, int key, usec_t now);
int sim_key_named(char letter);
bool sim_model_has_key(const struct sim_model *model, int key);

/*
 * Presses the keys named by `letters`, `times` over and `interval` apart, in place of any earlier
 * sequence. With an interval of 0 it goes as fast as it can without a key having to be dropped.
 */
void sim_type(struct sim *sim, struct span letters, int times, usec_t interval, usec_t now);

/*
 * The 1-Wire bus. Families 10, 22, 28, 3b and 42 are thermometers. Adding gives NULL when the bus
 * is full. A pointer to a probe lasts until any probe is removed.
 */
struct sim_probe *sim_probe_add(struct sim *sim, uint8_t family, uint64_t serial);
struct sim_probe *sim_probe_find(struct sim *sim, uint8_t family, uint64_t serial);
void sim_probe_remove(struct sim *sim, struct sim_probe *probe);

/* As after a dip in its supply: it holds the power-up value until it next converts. */
void sim_probe_reset(struct sim_probe *probe);

uint8_t sim_crc8(const uint8_t *bytes, size_t count);

/* The true speed of a fan, counted from 0. */
int sim_fan_rpm(const struct sim *sim, int fan);

/* The dots of a cell, counted from 0, without the cursor and whether or not the display is on. */
struct sim_glyph sim_dots(const struct sim *sim, int column, int row);

/* Appends one row in UTF-8, as a full line of the control command `glass`. */
void sim_format_row(const struct sim *sim, const uint8_t *codes, const struct sim_glyph *slots,
		    struct buffer *out);

/* 0..3 on a VFD and 0..255 on an LCD; larger is brighter on every model. */
int sim_brightness(const struct sim *sim);

const char *sim_violation_name(enum sim_violation_kind kind);
