#include "usbfs.h"

#include <errno.h>
#include <linux/usb/ch9.h>
#include <linux/usbdevice_fs.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

enum {
	ENDPOINT_IN = 0x81,
	ENDPOINT_OUT = 0x02,
};

struct urb {
	const struct client *client;
	UMockdevIoctlData *memory;
	struct usbdevfs_urb *fields;
};

struct usbfs *usbfs_of(const struct module *module)
{
	static struct usbfs devices[RIG_MAX_MODULES];

	return &devices[module->number - 1];
}

static bool is_unplugged(const struct client *client)
{
	return strcmp(client->node, usbfs_of(client->module)->node) != 0;
}

/* The node is a FIFO. Unless it is full it polls writable, as usbfs does with a finished URB. */
static void update_readiness(const struct usbfs *usbfs)
{
	char filling[PIPE_BUF] = "";

	if (usbfs->finished.length)
		while (read(usbfs->fifo, filling, sizeof(filling)) > 0)
			continue;
	else if (usbfs->node[0])
		while (write(usbfs->fifo, filling, sizeof(filling)) > 0)
			continue;
}

static void finish(struct usbfs *usbfs, struct urb *urb, int status, size_t length)
{
	urb->fields->status = status;
	urb->fields->actual_length = (int)length;
	g_queue_remove(&usbfs->pending, urb);
	g_queue_push_tail(&usbfs->finished, urb);
	update_readiness(usbfs);
}

static void forget(struct usbfs *usbfs, struct urb *urb)
{
	g_queue_remove(&usbfs->pending, urb);
	g_queue_remove(&usbfs->finished, urb);
	umockdev_ioctl_data_unref(urb->memory);
	g_free(urb);
	update_readiness(usbfs);
}

/* The client's oldest URB, or the one at that address of its memory. */
static struct urb *find(const GQueue *queue, const struct client *client, unsigned long address)
{
	for (const GList *item = queue->head; item; item = item->next) {
		struct urb *urb = item->data;

		if (urb->client == client && (!address || urb->memory->client_addr == address))
			return urb;
	}
	return NULL;
}

static void carry_out(struct usbfs *usbfs, struct urb *urb)
{
	const struct usbdevfs_urb *fields = urb->fields;
	const struct usb_ctrlrequest *setup = fields->buffer;

	if (fields->type == USBDEVFS_URB_TYPE_CONTROL) {
		const int status =
			setup->bRequestType != USB_TYPE_VENDOR
				? -EPIPE
				: chip_request(&usbfs->chip, setup->bRequest,
					       le16toh(setup->wValue), le16toh(setup->wIndex));
		finish(usbfs, urb, status, 0);
	} else if (fields->endpoint == ENDPOINT_OUT) {
		chip_write(&usbfs->chip, fields->buffer, (size_t)fields->buffer_length,
			   clock_now());
		finish(usbfs, urb, 0, (size_t)fields->buffer_length);
	} else if (fields->endpoint == ENDPOINT_IN) {
		g_queue_push_tail(&usbfs->pending, urb);
	} else {
		finish(usbfs, urb, -EPIPE, 0);
	}
}

static long submit(struct usbfs *usbfs, const struct client *client, UMockdevIoctlData *argument)
{
	UMockdevIoctlData *memory = mock_resolve(argument, 0, sizeof(struct usbdevfs_urb));
	struct usbdevfs_urb *fields = memory ? (struct usbdevfs_urb *)memory->data : NULL;
	if (!fields || !mock_resolve(memory, offsetof(struct usbdevfs_urb, buffer),
				     (size_t)fields->buffer_length))
		return -EFAULT;
	if (usbfs->claimant != client)
		return is_unplugged(client) ? -ENODEV : -EBUSY;

	struct urb *urb = g_new(struct urb, 1);
	*urb = (struct urb){client, umockdev_ioctl_data_ref(memory), fields};
	carry_out(usbfs, urb);
	return 0;
}

static long reap(struct usbfs *usbfs, const struct client *client, UMockdevIoctlData *argument)
{
	struct urb *urb = find(&usbfs->finished, client, 0);
	if (!urb)
		return is_unplugged(client) ? -ENODEV : -EAGAIN;

	UMockdevIoctlData *pointer = mock_resolve(argument, 0, sizeof(void *));
	if (!pointer)
		return -EFAULT;

	umockdev_ioctl_data_set_ptr(pointer, 0, urb->memory);
	forget(usbfs, urb);
	return 0;
}

static long discard(struct usbfs *usbfs, const struct client *client, unsigned long address)
{
	struct urb *urb = find(&usbfs->pending, client, address);

	if (!urb)
		return -EINVAL;

	finish(usbfs, urb, -ENOENT, 0);
	return 0;
}

static long give_driver(const struct usbfs *usbfs, UMockdevIoctlData *argument)
{
	struct usbdevfs_getdriver answer = {.driver = "usbfs"};

	if (usbfs->driver_bound)
		snprintf(answer.driver, sizeof(answer.driver), "%s",
			 usb_driver_name(usbfs->chip.module));
	else if (!usbfs->claimant)
		return -ENODATA;
	return mock_give(argument, &answer, sizeof(answer));
}

static long switch_driver(struct usbfs *usbfs, const struct client *client,
			  UMockdevIoctlData *argument)
{
	struct usbdevfs_ioctl command;

	if (mock_take(argument, &command, sizeof(command)))
		return -EFAULT;
	if (is_unplugged(client))
		return -ENODEV;

	const bool bind = command.ioctl_code == USBDEVFS_CONNECT;
	if (usbfs->claimant || usbfs->driver_bound == bind)
		return bind ? -EBUSY : -ENODATA;

	usb_bind_driver(usbfs->chip.module, bind);
	rig_report(usbfs->chip.module, "driver %s", bind ? "attached" : "detached");
	return bind;
}

/* libusb's one use of this request is to ask which configuration is active. */
static long give_configuration(UMockdevIoctlData *argument)
{
	UMockdevIoctlData *control =
		mock_resolve(argument, 0, sizeof(struct usbdevfs_ctrltransfer));
	const UMockdevIoctlData *answer =
		control ? mock_resolve(control, offsetof(struct usbdevfs_ctrltransfer, data), 1)
			: NULL;

	if (!answer)
		return -EFAULT;

	answer->data[0] = 1;
	return 1;
}

static long set_claim(struct usbfs *usbfs, const struct client *client, bool claimed)
{
	if (usbfs->driver_bound || (usbfs->claimant && usbfs->claimant != client))
		return claimed ? -EBUSY : -EINVAL;

	usbfs->claimant = claimed ? client : NULL;
	return 0;
}

static long usbfs_ioctl(struct client *client, unsigned long request, UMockdevIoctlData *argument)
{
	struct usbfs *usbfs = usbfs_of(client->module);

	if (request == USBDEVFS_REAPURBNDELAY)
		return reap(usbfs, client, argument);
	if (is_unplugged(client))
		return -ENODEV;

	switch (request) {
	case USBDEVFS_SUBMITURB:
		return submit(usbfs, client, argument);
	case USBDEVFS_DISCARDURB:
		return discard(usbfs, client, mock_value(argument));
	case USBDEVFS_CLAIMINTERFACE:
	case USBDEVFS_RELEASEINTERFACE:
		return set_claim(usbfs, client, request == USBDEVFS_CLAIMINTERFACE);
	case USBDEVFS_GETDRIVER:
		return give_driver(usbfs, argument);
	case USBDEVFS_IOCTL:
		return switch_driver(usbfs, client, argument);
	case USBDEVFS_CONTROL:
		return give_configuration(argument);
	case USBDEVFS_CONNECTINFO:
		return mock_give(argument, &(struct usbdevfs_connectinfo){.devnum = 2},
				 sizeof(struct usbdevfs_connectinfo));
	case USBDEVFS_GET_SPEED:
		return USB_SPEED_FULL;
	default:
		return -ENOTTY;
	}
}

static long usbfs_read(struct client *client, UMockdevIoctlData *buffer)
{
	return (long)usb_descriptors(client->module, buffer->data, (size_t)buffer->data_len);
}

static void usbfs_close(struct client *client)
{
	struct usbfs *usbfs = usbfs_of(client->module);
	struct urb *urb;

	while ((urb = find(&usbfs->pending, client, 0)) ||
	       (urb = find(&usbfs->finished, client, 0)))
		forget(usbfs, urb);
	set_claim(usbfs, client, false);
}

const struct mock_ops usbfs_ops = {usbfs_ioctl, usbfs_read, usbfs_close};

usec_t usbfs_pump(struct usbfs *usbfs, usec_t now)
{
	struct urb *urb = g_queue_peek_head(&usbfs->pending);

	update_readiness(usbfs);
	if (urb && chip_read_due(&usbfs->chip) <= now)
		finish(usbfs, urb, 0,
		       chip_read(&usbfs->chip, urb->fields->buffer,
				 (size_t)urb->fields->buffer_length, now));
	return usbfs->pending.length ? chip_read_due(&usbfs->chip) : NEVER;
}

void usbfs_shut_down(struct usbfs *usbfs)
{
	usbfs->node[0] = '\0';
	usbfs->claimant = NULL;
	while (usbfs->pending.length)
		finish(usbfs, g_queue_peek_head(&usbfs->pending), -ESHUTDOWN, 0);
}
