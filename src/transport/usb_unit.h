/*
 * Finding USB devices. This reads sysfs, where libusb would need a thread and udevd to see a
 * replug, and would have to open a device to learn its serial number.
 */
#pragma once

#include "locator.h"

enum {
	USB_MAX_UNITS = 16,
	USB_NAME_SIZE = sizeof("usb:0000:0000:") + USB_SERIAL_SIZE,
};

struct usb_unit {
	struct usb_identity identity;
	char name[USB_NAME_SIZE]; /* as a DEVICE argument */
	char folder[80];          /* in sysfs; it stands for the socket that the unit is in */
	char device_file[32];
};

bool usb_identity_matches(const struct usb_identity *wanted, const struct usb_identity *found);

/* Returns how many attached units match. */
size_t usb_unit_scan(const struct usb_identity *wanted, struct usb_unit units[USB_MAX_UNITS]);

/*
 * Finds `last`, the unit last used (zeroed at first), or else the one match: -ENOENT if there is
 * none, -ENOTUNIQ if several. A bare `usb` accepts no other once it has had a unit.
 */
int usb_unit_find(const struct usb_identity *wanted, const struct usb_unit *last,
		  struct usb_unit *unit, struct problem *problem);

/* Refuses a unit that a driver other than ftdi_sio has, or whose tty is in exclusive use. */
int usb_unit_check_free(const struct usb_unit *unit, struct problem *problem);
