#include "usb_claim.h"

#include <errno.h>
#include <fcntl.h>
#include <sys/file.h>
#include <unistd.h>

#include "device_file.h"

enum { INTERFACE = 0 };

static int open_handle(struct usb_claim *claim, const char *path)
{
	claim->fd = open(path, O_RDWR | O_CLOEXEC);
	if (claim->fd < 0 || flock(claim->fd, LOCK_EX | LOCK_NB) < 0)
		return -errno;

	libusb_set_option(NULL, LIBUSB_OPTION_NO_DEVICE_DISCOVERY);
	const int error = usb_error(libusb_init(&claim->context));
	if (error)
		return error;
	return usb_error(libusb_wrap_sys_device(claim->context, claim->fd, &claim->handle));
}

static void note_endpoint(struct usb_claim *claim,
			  const struct libusb_endpoint_descriptor *endpoint)
{
	if ((endpoint->bmAttributes & LIBUSB_TRANSFER_TYPE_MASK) != LIBUSB_TRANSFER_TYPE_BULK)
		return;

	struct usb_pipe *pipe =
		endpoint->bEndpointAddress & LIBUSB_ENDPOINT_IN ? &claim->in : &claim->out;
	*pipe = (struct usb_pipe){
		.handle = claim->handle,
		.collector = claim->collector,
		.endpoint = endpoint->bEndpointAddress,
		.packet_size = endpoint->wMaxPacketSize,
	};
}

/* True for a vendor's own interface with a bulk endpoint each way. */
static bool find_endpoints(struct usb_claim *claim)
{
	struct libusb_config_descriptor *config;

	if (libusb_get_config_descriptor(libusb_get_device(claim->handle), 0, &config))
		return false;

	if (config->bNumInterfaces && config->interface[INTERFACE].num_altsetting) {
		const struct libusb_interface_descriptor *interface =
			config->interface[INTERFACE].altsetting;

		if (interface->bInterfaceClass == LIBUSB_CLASS_VENDOR_SPEC)
			for (int i = 0; i < interface->bNumEndpoints; i++)
				note_endpoint(claim, &interface->endpoint[i]);
	}
	libusb_free_config_descriptor(config);
	return claim->in.endpoint && claim->out.endpoint;
}

static int borrow_interface(struct usb_claim *claim)
{
	const int result = libusb_detach_kernel_driver(claim->handle, INTERFACE);

	if (result && result != LIBUSB_ERROR_NOT_FOUND)
		return usb_error(result);

	/* Given back even if it had no driver, which is how a killed daemon leaves it. */
	claim->borrowed = true;
	return usb_error(libusb_claim_interface(claim->handle, INTERFACE));
}

static void dispatch(struct usb_claim *claim, usec_t patience)
{
	struct timeval timeout = {patience / SECOND, patience % SECOND};

	libusb_handle_events_timeout(claim->context, &timeout);
}

static void handle_events(void *data, short revents)
{
	dispatch(data, 0);
}

/* The context has this one device, so its descriptors stay the same until it is closed. */
static int watch_events(struct usb_claim *claim)
{
	const struct libusb_pollfd **fds = libusb_get_pollfds(claim->context);
	int error = fds ? 0 : -ENOMEM;

	for (size_t i = 0; !error && i < USB_MAX_WATCHES && fds[i]; i++) {
		claim->watches[i] =
			(struct watch){fds[i]->fd, fds[i]->events, handle_events, claim};
		error = loop_add_watch(claim->collector->loop, &claim->watches[i]);
	}
	libusb_free_pollfds(fds);
	return error;
}

int usb_claim_open(struct usb_claim *claim, const struct usb_unit *unit, struct problem *problem)
{
	int error = open_handle(claim, unit->device_file);

	if (error)
		return device_file_explain(unit->device_file, error, problem);
	if (!find_endpoints(claim))
		return problem_set(
			problem, -ENOTTY,
			"%s is not an FTDI chip; find the display with `orbitalfs --list`",
			unit->name);

	error = usb_unit_check_free(unit, problem);
	if (error)
		return error;

	error = borrow_interface(claim);
	if (!error)
		error = watch_events(claim);
	return error ? device_file_explain(unit->device_file, error, problem) : 0;
}

static void cancel(struct usb_claim *claim, const struct usb_pipe *pipe)
{
	const usec_t deadline = clock_now() + SECOND;

	if (pipe->state == USB_PIPE_PENDING)
		libusb_cancel_transfer(pipe->transfer);
	while (pipe->state == USB_PIPE_PENDING && clock_now() < deadline)
		dispatch(claim, 50 * MSEC);
}

void usb_claim_close(struct usb_claim *claim)
{
	cancel(claim, &claim->in);
	cancel(claim, &claim->out);
	timer_cancel(claim->collector);
	for (size_t i = 0; i < USB_MAX_WATCHES; i++)
		loop_remove_watch(claim->collector->loop, &claim->watches[i]);

	if (claim->borrowed) {
		libusb_release_interface(claim->handle, INTERFACE);
		libusb_attach_kernel_driver(claim->handle, INTERFACE);
	}
	if (claim->handle)
		libusb_close(claim->handle);

	/* A used transfer refers to the context, so it has to go first. */
	libusb_free_transfer(claim->in.transfer);
	libusb_free_transfer(claim->out.transfer);
	if (claim->context)
		libusb_exit(claim->context);
	if (claim->fd >= 0)
		close(claim->fd);
	*claim = (struct usb_claim){.collector = claim->collector, .fd = -1};
}
