/* A full-speed USB device in user space, on this kernel's own vhci-hcd. */
#pragma once

#include <linux/usb/ch9.h>

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/span.h"

enum {
	USBIP_PACKET = 64,
	USBIP_MAX_READS = 16,
};

struct usbip_device {
	uint16_t vendor;
	uint16_t product;
	uint16_t release;
	const char *serial;

	/* Takes or fills `bytes`. Returns how many, or -EPIPE for a stall. */
	int (*vendor_request)(void *data, const struct usb_ctrlrequest *request, uint8_t *bytes);

	/* NULL for a device without the bulk endpoints 0x81 and 0x02. */
	void (*bulk_out)(void *data, const uint8_t *bytes, size_t count);
	void *data;

	struct loop *loop;
	struct watch watch;
	uint32_t reads[USBIP_MAX_READS]; /* the waiting bulk reads by number, oldest first */
	size_t read_count;
};

int usbip_plug(struct usbip_device *device, struct loop *loop);
void usbip_unplug(struct usbip_device *device);

/* Ends the oldest waiting bulk read, of which there must be one, with one packet. */
void usbip_bulk_in(struct usbip_device *device, const uint8_t *bytes, size_t count);

/* Answers a request of the standard type, as `vendor_request` does its own. */
int usbip_standard_request(const struct usbip_device *device, const struct usb_ctrlrequest *request,
			   uint8_t *bytes);
