/*
 * Simulated modules behind devices that umockdev imitates, so that the unmodified daemon goes
 * through libserialport, libusb or i2c-dev. What the devices see is printed, a line an event.
 *
 * umockdev calls handlers on a thread of its own. One lock covers all state, and is held around
 * every function that is declared here.
 */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/sim/control.h"

/* Last, since GLib replaces our CLAMP and not the other way round. */
#include <umockdev.h>

enum {
	RIG_MAX_MODULES = 4,
	RIG_MAX_COMMANDS = 64,
};

/* Ways in which the hardware around a module can differ. */
enum rig_oddity {
	RIG_UART_16550,        /* serial: divides 115200 by whole numbers */
	RIG_NO_MODEM_LINES,    /* serial */
	RIG_FT_X,              /* usb: a later chip than the FT232BM */
	RIG_PACKET_SIZE_ZERO,  /* usb */
	RIG_NO_SERIAL_NUMBER,  /* usb */
	RIG_PLAIN_FTDI,        /* usb: 0403:6001 */
	RIG_FOREIGN_DRIVER,    /* usb: not ftdi_sio; i2c: a kernel driver has the address */
	RIG_SLOW_BUS,          /* i2c: 10 kHz */
	RIG_SMBUS_ONLY,        /* i2c */
	RIG_NO_EMPTY_MESSAGES, /* i2c */
	RIG_REMOVABLE_ADAPTER, /* i2c: unplugging takes the whole bus */
	RIG_ODDITIES,
};

struct module {
	struct rig *rig;
	int number; /* from 1 */
	const char *model;
	const char *firmware;
	const char *socket_path;
	const char *port_link;
	const char *commands[RIG_MAX_COMMANDS];
	size_t command_count;
	bool oddities[RIG_ODDITIES];

	struct sim *sim;
	struct sim_control control;
	struct watch requests;
	bool plugged;
};

struct link {
	const char *name;
	enum sim_link face;
	void (*plug)(struct module *module);
	void (*unplug)(struct module *module);

	/* Moves what is due, and returns when it next has to. May be NULL. */
	usec_t (*pump)(struct module *module, usec_t now);
};

struct rig {
	const struct link *link;
	UMockdevTestbed *testbed;
	char *root;
	struct loop loop; /* for the main thread alone */
	struct module modules[RIG_MAX_MODULES];
	size_t module_count;
};

extern const struct link serial_link;
extern const struct link usb_link;
extern const struct link i2c_link;

/* False, after a complaint, if the command line is wrong. */
bool rig_parse_options(struct rig *rig, int argc, char **argv);

void rig_lock(void);
void rig_unlock(void);

/* Has the main thread pump every module. */
void rig_wake(void);

void rig_report(const struct module *module, const char *format, ...) PRINTF_LIKE(2);

/* A rig that cannot do its work ends, and so fails the case. */
void rig_require(bool condition, const char *what);
