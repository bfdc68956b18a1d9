/* The kernel's side of one USB device's node. */
#pragma once

#include "chip.h"
#include "mock.h"

struct usbfs {
	struct chip chip;
	char node[32]; /* empty while unplugged */
	const struct client *claimant;
	int fifo;
	bool driver_bound;
	GQueue pending; /* both of struct urb */
	GQueue finished;
};

extern const struct mock_ops usbfs_ops;

struct usbfs *usbfs_of(const struct module *module);

/* Finishes a read if one is due, and returns when the next is. */
usec_t usbfs_pump(struct usbfs *usbfs, usec_t now);

/* Ends all that is pending, as an unplug does. */
void usbfs_shut_down(struct usbfs *usbfs);

/* In usb.c, which keeps sysfs. */
const char *usb_driver_name(const struct module *module);
void usb_bind_driver(struct module *module, bool bound);
size_t usb_descriptors(const struct module *module, uint8_t *bytes, size_t size);
