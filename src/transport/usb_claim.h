/* A USB unit's first interface, borrowed from the kernel, with libusb's events on the loop. */
#pragma once

#include "usb_pipe.h"
#include "usb_unit.h"

enum { USB_MAX_WATCHES = 4 };

struct usb_claim {
	struct timer *collector; /* for both pipes; its loop gets the watches */
	int fd;                  /* -1 while closed */
	libusb_context *context;
	libusb_device_handle *handle;
	bool borrowed;
	struct usb_pipe in;
	struct usb_pipe out;
	struct watch watches[USB_MAX_WATCHES];
};

/* Fails as a transport's `open` does, and has to be closed even then. */
int usb_claim_open(struct usb_claim *claim, const struct usb_unit *unit, struct problem *problem);

/* Cancels what is under way. Harmless when closed. */
void usb_claim_close(struct usb_claim *claim);
