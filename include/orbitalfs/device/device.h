/*
 * One module. Callers change what is wanted; each part holds what the module is known to have; and
 * the scheduler sends the difference. Every kind of recovery is a way of forgetting what is known.
 */
#pragma once

#include "orbitalfs/device/display.h"
#include "orbitalfs/device/exchange.h"
#include "orbitalfs/device/fans.h"
#include "orbitalfs/device/handshake.h"
#include "orbitalfs/device/identify.h"
#include "orbitalfs/device/keypad.h"
#include "orbitalfs/device/line.h"
#include "orbitalfs/device/link.h"
#include "orbitalfs/device/lock.h"
#include "orbitalfs/device/passthrough.h"
#include "orbitalfs/device/permanent.h"
#include "orbitalfs/device/probes.h"
#include "orbitalfs/device/refresh.h"
#include "orbitalfs/device/scheduler.h"
#include "orbitalfs/device/settings.h"
#include "orbitalfs/device/sync.h"
#include "orbitalfs/device/transactions.h"
#include "orbitalfs/device/tuning.h"
#include "orbitalfs/transport/transport.h"

enum {
	BAUD_STORED = 0,
	BAUD_AUTO = -1,
	FAN_EXIT_KEEP = -1,
};

struct device_options {
	const char *name; /* the command line's DEVICE */
	struct overrides overrides;
	int baud;
	usec_t refresh; /* 0: never */
	int fan_exit;
	bool wear_guard;
};

/* Called from deep inside the device, so a handler must not call back into it. */
struct device_listener {
	/* Some value may be different now, or something that was -EAGAIN may be ready. */
	void (*changed)(void *data);
	void (*key)(void *data, struct span name, bool pressed);
	/* A write that had been accepted has failed. */
	void (*failed)(void *data, const char *text);
	void *data;
};

struct device {
	struct device_options options;
	struct device_listener listener;
	struct loop *loop;
	struct transport *transport;
	struct state *state;
	struct timer save_timer;
	usec_t saved_at;
	struct profile profile;
	bool stopping;

	struct tunings tunings;
	struct link link;
	struct handshake handshake;
	struct refresh refresh;
	struct identification identification;
	struct line line;
	struct exchange exchange;
	struct scheduler scheduler;
	struct sync sync;

	struct display display;
	struct passthrough passthrough;
	struct settings settings;
	struct permanent permanent;
	struct data_lock lock;
	struct keypad keypad;
	struct fans fans;
	struct probes probes;
	struct transactions transactions;
};

/* Borrows the loop, the transport and the state. Set `listener` before starting. */
void device_init(struct device *device, const struct device_options *options, struct loop *loop,
		 struct transport *transport, struct state *state);
void device_finish(struct device *device);

void device_start(struct device *device);

/* -EAGAIN while the loop has to run on; 0 once the model is known, from the module or the user. */
int device_started(struct device *device, struct problem *problem);

/* Asks nothing new and sends what is pending, which is done when device_stopped(). */
void device_stop(struct device *device);
bool device_stopped(const struct device *device);

/* -ENODEV. */
int device_check_online(const struct device *device, struct problem *problem);

/* For the parts. */
bool device_has(const struct device *device, unsigned features);
bool device_is_on_i2c(const struct device *device);
void device_changed(struct device *device);

/* Saving waits for the disk, so a flood of changes is saved only now and then. */
void device_save_soon(struct device *device);

/* Sets up what depends on the model, and again if the firmware turns out to be another. */
int device_load(struct device *device);

/* Everything is sent again, without flicker. */
void device_doubt(struct device *device);
