#include "usb_pipe.h"

#include <errno.h>

int usb_error(int result)
{
	switch (result) {
	case LIBUSB_ERROR_ACCESS:
		return -EACCES;
	case LIBUSB_ERROR_NO_DEVICE:
		return -ENODEV;
	case LIBUSB_ERROR_BUSY:
		return -EBUSY;
	case LIBUSB_ERROR_TIMEOUT:
		return -ETIMEDOUT;
	case LIBUSB_ERROR_NO_MEM:
		return -ENOMEM;
	default:
		return result < 0 ? -EPROTO : 0;
	}
}

static void LIBUSB_CALL handle_transfer(struct libusb_transfer *transfer)
{
	struct usb_pipe *pipe = transfer->user_data;

	pipe->state = USB_PIPE_FINISHED;
	timer_set_after(pipe->collector, 0);
}

int usb_pipe_submit(struct usb_pipe *pipe, uint8_t *bytes, size_t count)
{
	if (!pipe->transfer)
		pipe->transfer = libusb_alloc_transfer(0);
	if (!pipe->transfer)
		return -ENOMEM;

	libusb_fill_bulk_transfer(pipe->transfer, pipe->handle, pipe->endpoint, bytes, (int)count,
				  handle_transfer, pipe, 0);
	const int error = usb_error(libusb_submit_transfer(pipe->transfer));
	pipe->state = error ? USB_PIPE_IDLE : USB_PIPE_PENDING;
	return error;
}

int usb_pipe_collect(struct usb_pipe *pipe)
{
	pipe->state = USB_PIPE_IDLE;
	if (pipe->transfer->status == LIBUSB_TRANSFER_COMPLETED)
		return pipe->transfer->actual_length;
	return pipe->transfer->status == LIBUSB_TRANSFER_NO_DEVICE ? -ENODEV : -EIO;
}
