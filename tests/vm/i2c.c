/* An i2c-tiny-usb adapter, of which the kernel makes a real /dev/i2c-N with the module on it. */
#include <endian.h>
#include <errno.h>
#include <linux/i2c.h>
#include <string.h>

#include "rig.h"
#include "usbip.h"

enum request {
	GET_FUNCTIONS = 1,
	SET_DELAY = 2,
	GET_STATUS = 3,
	FIRST_TRANSFER = 4, /* two more bits mark the start and the stop */
	LAST_TRANSFER = 7,
};

enum status {
	ACKNOWLEDGED = 1,
	REFUSED = 2,
};

static enum status status;

static int transfer(struct module *module, const struct usb_ctrlrequest *request, uint8_t *bytes)
{
	int address = le16toh(request->wIndex);
	int count = le16toh(request->wLength);
	int result;

	if (!module->plugged)
		result = -ENXIO;
	else if (le16toh(request->wValue) & I2C_M_RD)
		result = sim_i2c_read(module->sim, address, bytes, count, clock_now());
	else
		result = sim_i2c_write(module->sim, address, bytes, count, clock_now());

	status = result < 0 ? REFUSED : ACKNOWLEDGED;
	return count;
}

static int vendor_request(void *data, const struct usb_ctrlrequest *request, uint8_t *bytes)
{
	const uint32_t functions = htole32(I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL);

	if (request->bRequest >= FIRST_TRANSFER && request->bRequest <= LAST_TRANSFER)
		return transfer(data, request, bytes);

	switch (request->bRequest) {
	case GET_FUNCTIONS:
		memcpy(bytes, &functions, sizeof(functions));
		return sizeof(functions);
	case GET_STATUS:
		bytes[0] = status;
		return 1;
	default:
		return request->bRequest == SET_DELAY ? 0 : -EPIPE;
	}
}

/* The adapter comes with the first plug, and stays when the module leaves its bus. */
static void plug(struct module *module)
{
	static struct usbip_device adapter = {0x0403, 0xc631, .vendor_request = vendor_request};

	if (adapter.data)
		return;

	adapter.data = module;
	rig_require(!usbip_plug(&adapter, &module->rig->loop), "attaching to vhci-hcd");
}

static void unplug(struct module *module)
{
}

const struct link i2c_link = {"i2c", SIM_I2C, plug, unplug};
