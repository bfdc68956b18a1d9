/* The rigs' FTDI chip on a real USB bus, with the USB_ID and USB_SERIAL of the environment. */
#include <endian.h>
#include <stdlib.h>

#include "chip.h"
#include "usbip.h"

enum {
	RELEASE_FT232BM = 0x0400,
	GET_MODEM_STATUS = 0x05,
	GET_LATENCY = 0x0a,
};

static struct chip chip;
static struct usbip_device device;

static int vendor_request(void *data, const struct usb_ctrlrequest *request, uint8_t *bytes)
{
	switch (request->bRequest) {
	case GET_MODEM_STATUS:
		bytes[0] = 0x01; /* no line is raised */
		bytes[1] = 0x60; /* nothing is left to send */
		return 2;
	case GET_LATENCY:
		bytes[0] = chip.latency;
		return 1;
	default:
		return chip_request(&chip, request->bRequest, le16toh(request->wValue),
				    le16toh(request->wIndex));
	}
}

static void bulk_out(void *data, const uint8_t *bytes, size_t count)
{
	chip_write(&chip, bytes, count, clock_now());
}

static void plug(struct module *module)
{
	const char *id = getenv("USB_ID");
	char *colon;

	rig_require(id, "USB_ID must be VID:PID");
	device = (struct usbip_device){
		.vendor = strtoul(id, &colon, 16),
		.release = RELEASE_FT232BM,
		.serial = getenv("USB_SERIAL"),
		.vendor_request = vendor_request,
		.bulk_out = bulk_out,
	};
	device.product = strtoul(colon + 1, NULL, 16);

	chip_init(&chip, module);
	rig_require(!usbip_plug(&device, &module->rig->loop), "attaching to vhci-hcd");
}

static void unplug(struct module *module)
{
	usbip_unplug(&device);
}

static usec_t pump(struct module *module, usec_t now)
{
	uint8_t packet[USBIP_PACKET];

	chip_listen(&chip, now);
	if (device.read_count > 0 && chip_read_due(&chip) <= now)
		usbip_bulk_in(&device, packet, chip_read(&chip, packet, sizeof(packet), now));

	return device.read_count > 0 ? chip_read_due(&chip) : NEVER;
}

/* The kernel makes a serial port of the same device. */
const struct link serial_link = {"serial", SIM_SERIAL, plug, unplug, pump};
const struct link usb_link = {"usb", SIM_SERIAL, plug, unplug, pump};
