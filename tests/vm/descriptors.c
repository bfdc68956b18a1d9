/* What a device with one vendor-specific interface tells the host about itself. */
#include <endian.h>
#include <errno.h>
#include <string.h>

#include "usbip.h"

enum {
	STRING_LANGUAGES,
	STRING_SERIAL,
};

static uint8_t *append(uint8_t *end, const void *descriptor)
{
	return mempcpy(end, descriptor,
		       ((const struct usb_descriptor_header *)descriptor)->bLength);
}

static int describe_device(const struct usbip_device *device, uint8_t *bytes)
{
	const struct usb_device_descriptor descriptor = {
		.bLength = USB_DT_DEVICE_SIZE,
		.bDescriptorType = USB_DT_DEVICE,
		.bcdUSB = htole16(0x0110),
		.bMaxPacketSize0 = USBIP_PACKET,
		.idVendor = htole16(device->vendor),
		.idProduct = htole16(device->product),
		.bcdDevice = htole16(device->release),
		.iSerialNumber = device->serial ? STRING_SERIAL : 0,
		.bNumConfigurations = 1,
	};

	return append(bytes, &descriptor) - bytes;
}

static uint8_t *append_endpoint(uint8_t *end, uint8_t address)
{
	const struct usb_endpoint_descriptor descriptor = {
		.bLength = USB_DT_ENDPOINT_SIZE,
		.bDescriptorType = USB_DT_ENDPOINT,
		.bEndpointAddress = address,
		.bmAttributes = USB_ENDPOINT_XFER_BULK,
		.wMaxPacketSize = htole16(USBIP_PACKET),
	};

	return append(end, &descriptor);
}

static int describe_configuration(const struct usbip_device *device, uint8_t *bytes)
{
	const struct usb_interface_descriptor interface = {
		.bLength = USB_DT_INTERFACE_SIZE,
		.bDescriptorType = USB_DT_INTERFACE,
		.bNumEndpoints = device->bulk_out ? 2 : 0,
		.bInterfaceClass = USB_CLASS_VENDOR_SPEC,
	};
	uint8_t *end = append(bytes + USB_DT_CONFIG_SIZE, &interface);

	if (device->bulk_out)
		end = append_endpoint(append_endpoint(end, USB_DIR_IN | 1), USB_DIR_OUT | 2);

	const struct usb_config_descriptor configuration = {
		.bLength = USB_DT_CONFIG_SIZE,
		.bDescriptorType = USB_DT_CONFIG,
		.wTotalLength = htole16(end - bytes),
		.bNumInterfaces = 1,
		.bConfigurationValue = 1,
		.bmAttributes = USB_CONFIG_ATT_ONE,
	};

	append(bytes, &configuration);
	return end - bytes;
}

static int describe_string(const struct usbip_device *device, int index, uint8_t *bytes)
{
	static const uint8_t english[] = {4, USB_DT_STRING, 0x09, 0x04};
	int length = 2;

	if (index == STRING_LANGUAGES)
		return append(bytes, english) - bytes;
	if (index != STRING_SERIAL || !device->serial)
		return -EPIPE;

	for (const char *letter = device->serial; *letter; letter++) {
		bytes[length++] = *letter;
		bytes[length++] = 0;
	}

	bytes[0] = length;
	bytes[1] = USB_DT_STRING;
	return length;
}

static int describe(const struct usbip_device *device, uint16_t which, uint8_t *bytes)
{
	switch (which >> 8) {
	case USB_DT_DEVICE:
		return describe_device(device, bytes);
	case USB_DT_CONFIG:
		return describe_configuration(device, bytes);
	case USB_DT_STRING:
		return describe_string(device, which & 0xff, bytes);
	default:
		return -EPIPE;
	}
}

int usbip_standard_request(const struct usbip_device *device, const struct usb_ctrlrequest *request,
			   uint8_t *bytes)
{
	if (request->bRequest == USB_REQ_GET_DESCRIPTOR)
		return describe(device, le16toh(request->wValue), bytes);

	/* With one configuration there is nothing to set. */
	return request->bRequestType & USB_DIR_IN ? -EPIPE : 0;
}
