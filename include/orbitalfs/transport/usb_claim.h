/* A USB unit's first interface, borrowed from the kernel, with libusb's events on the loop. */
#pragma once

#include <libusb.h>

#include "orbitalfs/transport/usb_unit.h"

enum {
	USB_MAX_WATCHES = 4
};

struct usb_claim {
	struct loop *loop;
	int fd; /* -1 while closed */
	libusb_context *context;
	libusb_device_handle *handle;
	bool borrowed;
	uint8_t in_endpoint;
	uint8_t out_endpoint;
	uint16_t in_packet_size; /* as declared */
	struct watch watches[USB_MAX_WATCHES];
};

/* Fails as a transport's `open` does, and has to be closed even then. */
int usb_claim_open(struct usb_claim *claim, const struct usb_unit *unit, struct problem *problem);

/* Harmless when closed. Transfers must have ended. */
void usb_claim_close(struct usb_claim *claim);

/* Runs the callbacks of finished transfers, waiting that long for one. */
void usb_claim_dispatch(struct usb_claim *claim, usec_t patience);

/* A libusb result as a negative errno, or 0 if it is no failure. */
int usb_error(int result);
