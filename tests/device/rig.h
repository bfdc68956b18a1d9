/* The device layer on a simulated module, in virtual time. */
#pragma once

#include "../unit/unit.h"
#include "orbitalfs/device/device.h"
#include "orbitalfs/sim/sim.h"

struct rig {
	struct sim *sim;
	struct device device;
	struct loop loop;
	struct state state;
	struct transport transport;
	bool plugged;
	bool open;
	uint64_t wakeups;
	struct buffer keys; /* as delivered, a letter each */

	/* Optional: stands between the module and the host, and calls rig_deliver(). */
	void (*intercept)(uint8_t byte);
};

extern struct rig rig;

/* `description` is a model, and perhaps "old". Returns with the module drawn and idle. */
void rig_start(const char *description);
int rig_finish(void **state);

/* As after SIGKILL: only the state and the module remain. */
void rig_restart(void);

void rig_run(usec_t duration);
void rig_stall(usec_t duration); /* the module goes on, and the host does not */
void rig_sync(void);
void rig_deliver(uint8_t byte);
void rig_plug(bool plugged);

/* One command of the simulator's control language. The answer lasts until the next. */
const char *rig_ask(const char *format, ...) PRINTF_LIKE(1);

void rig_write_row(int row, const char *text);
bool rig_row_shows(int row, const char *text);
