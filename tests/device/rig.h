/*
 * The device layer on a simulated module, in virtual time. Only rig.c touches the device, so a
 * test compares what it wrote with what the simulator has.
 */
#pragma once

#include "../unit/unit.h"
#include "orbitalfs/base/buffer.h"
#include "orbitalfs/device/device.h"
#include "orbitalfs/sim/sim.h"

#define RIG_REFRESH (10 * SECOND)

struct rig {
	struct sim *sim;
	uint64_t wakeups;   /* of the host's event loop */
	struct buffer keys; /* as delivered, a letter each */

	/* Optional: stands between the module and the host, and calls rig_deliver(). */
	void (*intercept)(uint8_t byte);
};

extern struct rig rig;

/* For the next start or restart. A test that changes them puts them back. */
extern struct device_options rig_options;

/* For what has no function of its own below. */
const struct device_parts *rig_parts(void);

/* `description` is a model, and perhaps "old". Returns with the module drawn and idle. */
void rig_start(const char *description);
int rig_finish(void **state);

/* The same in steps. Attaching fails if the simulator has no such unit; `firmware` may be empty. */
bool rig_attach(const char *name, const char *firmware);
struct link_options rig_link_options(const char *model); /* as with model=, unless it is NULL */
int rig_mount(const struct link_options *link);
const char *rig_problem(void); /* why the last thing failed */

/* As after SIGKILL: only the state and the module remain. */
void rig_restart(void);

/* The same in two steps, between which the module can be run alone. */
void rig_kill(void);
void rig_revive(void);

/* As SIGTERM: sends what is left behind, and then ends as rig_kill() does. */
void rig_stop(void);

void rig_run(usec_t duration);
void rig_stall(usec_t duration); /* the module goes on, and the host does not */
void rig_deliver(uint8_t byte);
void rig_plug(bool plugged);

/* One command of the simulator's control language. The answer lasts until the next. */
const char *rig_ask(const char *format, ...) PRINTF_LIKE(1);
bool rig_row_shows(int row, const char *text);

/* What a user writes. Rows, pins and fans count from 0. Those that can fail return -errno. */
void rig_write_row(int row, const char *text);
void rig_set(enum setting setting, int value);
int rig_try_set(enum setting setting, int value);
int rig_write_raw(const char *bytes); /* returns how many were taken */
int rig_set_lock(int level);
int rig_save_setting(enum setting setting, int value);
int rig_save_lock(int level);
int rig_save_baud(int baud);
int rig_save_startup(struct span codes);
int rig_save_customer_data(struct span bytes);

/* Starts to read the fans, and the probes at this interval, with a search of the bus. */
void rig_watch_sensors(usec_t interval);

/* fsync. One can be under way at a time. */
void rig_begin_sync(void);
int rig_sync_result(void); /* -EAGAIN while it lasts */
int rig_try_sync(void);    /* begins one and runs until it ends */
void rig_sync(void);       /* the same, and it has to succeed */

/* What a user reads. */
bool rig_is_online(void);
int rig_resyncs(void);
int rig_eeprom_writes(void);
int rig_stored_baud(void);
int rig_probe_count(void);
int rig_temperature(const char *probe, double *celsius); /* -ENOENT if it is not listed */
int rig_fan_rpm(int fan, int *rpm);

/* The rate that the host's port is set to. */
int rig_port_baud(void);

/* Whether the host has asked nothing, so that it has to take any key's code for a press. */
bool rig_expects_no_reply(void);
