/* The wire format is in Linux's Documentation/usb/usbip_protocol.rst. */
#include "usbip.h"

#include <endian.h>
#include <err.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/socket.h>
#include <unistd.h>

#include "orbitalfs/base/util.h"

enum {
	SUBMIT = 1,
	UNLINK = 2,
	SUBMITTED = 3,
	UNLINKED = 4,
	HUB_PORTS = 8,
};

/* Big-endian, but for `setup`. */
struct header {
	uint32_t command;
	uint32_t number;
	uint32_t device;
	uint32_t inwards;
	uint32_t endpoint;
	union {
		uint32_t status; /* of a reply */
		uint32_t victim; /* of an unlink */
	};
	uint32_t length;
	uint32_t isochronous[3];
	struct usb_ctrlrequest setup;
};

/* `result` is a length or a negative errno. `bytes` is NULL unless the host is reading. */
static void reply(const struct usbip_device *device, uint32_t command, uint32_t number, int result,
		  const uint8_t *bytes)
{
	size_t length = MAX(result, 0);
	struct header header = {
		.command = htobe32(command),
		.number = number,
		.status = htobe32(MIN(result, 0)),
		.length = htobe32(length),
	};
	struct iovec parts[] = {{&header, sizeof(header)}, {(void *)bytes, bytes ? length : 0}};
	struct msghdr message = {.msg_iov = parts, .msg_iovlen = ARRAY_LENGTH(parts)};

	if (sendmsg(device->watch.fd, &message, 0) < 0)
		err(1, "cannot answer the host");
}

static void receive(const struct usbip_device *device, void *bytes, size_t count)
{
	if (count > 0 && recv(device->watch.fd, bytes, count, MSG_WAITALL) != (ssize_t)count)
		errx(1, "the host hung up");
}

static bool forget_read(struct usbip_device *device, uint32_t number)
{
	size_t kept = 0;
	size_t before = device->read_count;

	for (size_t i = 0; i < before; i++) {
		if (device->reads[i] != number)
			device->reads[kept++] = device->reads[i];
	}

	device->read_count = kept;
	return kept < before;
}

static int control(const struct usbip_device *device, const struct usb_ctrlrequest *request,
		   uint8_t *bytes)
{
	int result = (request->bRequestType & USB_TYPE_MASK) == USB_TYPE_VENDOR
			     ? device->vendor_request(device->data, request, bytes)
			     : usbip_standard_request(device, request, bytes);

	return MIN(result, (int)le16toh(request->wLength));
}

static void submit(struct usbip_device *device, const struct header *header)
{
	static uint8_t bytes[UINT16_MAX];
	size_t length = be32toh(header->length);

	if (length > sizeof(bytes) || device->read_count == USBIP_MAX_READS)
		errx(1, "the host asks too much at once");

	if (!header->inwards)
		receive(device, bytes, length);

	if (!header->endpoint) {
		reply(device, SUBMITTED, header->number, control(device, &header->setup, bytes),
		      header->inwards ? bytes : NULL);
	} else if (header->inwards) {
		device->reads[device->read_count++] = header->number;
	} else {
		device->bulk_out(device->data, bytes, length);
		reply(device, SUBMITTED, header->number, (int)length, NULL);
	}
}

static void handle_host(void *data, short revents)
{
	struct usbip_device *device = data;
	struct header header;

	receive(device, &header, sizeof(header));

	if (be32toh(header.command) == UNLINK)
		reply(device, UNLINKED, header.number,
		      forget_read(device, header.victim) ? -ECONNRESET : 0, NULL);
	else
		submit(device, &header);
}

static int attach_to_free_port(int socket_fd)
{
	int result = -EBUSY;
	int fd = open("/sys/devices/platform/vhci_hcd.0/attach", O_WRONLY | O_CLOEXEC);

	if (fd < 0)
		return -errno;

	for (int port = 0; port < HUB_PORTS && result == -EBUSY; port++)
		result =
			dprintf(fd, "%d %d 1 %d", port, socket_fd, USB_SPEED_FULL) < 0 ? -errno : 0;

	close(fd);
	return result;
}

int usbip_plug(struct usbip_device *device, struct loop *loop)
{
	int ends[2];

	if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) < 0)
		return -errno;

	int result = attach_to_free_port(ends[1]);

	close(ends[1]);
	if (result < 0) {
		close(ends[0]);
		return result;
	}

	device->loop = loop;
	device->watch = (struct watch){ends[0], POLLIN, handle_host, device};
	return loop_add_watch(loop, &device->watch);
}

void usbip_unplug(struct usbip_device *device)
{
	loop_remove_watch(device->loop, &device->watch);
	close(device->watch.fd);
	device->read_count = 0;
}

void usbip_bulk_in(struct usbip_device *device, const uint8_t *bytes, size_t count)
{
	reply(device, SUBMITTED, device->reads[0], (int)count, bytes);
	forget_read(device, device->reads[0]);
}
