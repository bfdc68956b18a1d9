/*
 * A bulk endpoint with at most one transfer under way. It is idle, then pending from submission
 * until libusb reports the end, then finished until its owner collects the result. A callback must
 * not call libusb again, so the end of a transfer only sets the owner's timer.
 */
#pragma once

#include <libusb.h>

#include "orbitalfs/base/loop.h"

enum usb_pipe_state {
	USB_PIPE_IDLE,
	USB_PIPE_PENDING,
	USB_PIPE_FINISHED,
};

struct usb_pipe {
	libusb_device_handle *handle;
	struct timer *collector;
	uint8_t endpoint;
	uint16_t packet_size; /* as declared */
	struct libusb_transfer *transfer;
	enum usb_pipe_state state;
};

/* For an idle pipe. The bytes must stay where they are until it is collected. */
int usb_pipe_submit(struct usb_pipe *pipe, uint8_t *bytes, size_t count);

/* Makes a finished pipe idle, and returns how many bytes it moved or a negative errno. */
int usb_pipe_collect(struct usb_pipe *pipe);

/* A libusb result as a negative errno, or 0 if it is no failure. */
int usb_error(int result);
