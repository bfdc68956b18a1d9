/* USB units as sysfs and /dev show them. Module N has the serial number LCDN, and is ttyUSB97N. */
#include <fcntl.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "usbfs.h"

enum {
	BUS = 201, /* no real machine has so many */
	FTDI_VENDOR = 0x0403,
};

static int product_id(const struct module *module)
{
	return module->oddities[RIG_PLAIN_FTDI] ? 0x6001 : 0xfa04;
}

size_t usb_descriptors(const struct module *module, uint8_t *bytes, size_t size)
{
	const int product = product_id(module);
	const uint8_t in_size = module->oddities[RIG_PACKET_SIZE_ZERO] ? 0 : 64;
	const uint8_t release = module->oddities[RIG_FT_X] ? 0x10 : 4;
	/* clang-format off */
	const uint8_t descriptors[] = {
		18, 1, 0x10, 1, 0, 0, 0, 8, FTDI_VENDOR & 0xff, FTDI_VENDOR >> 8,
		product & 0xff, product >> 8, 0, release, 1, 2, 3, 1, /* device */
		9, 2, 32, 0, 1, 1, 0, 0x80, 45,                 /* configuration */
		9, 4, 0, 0, 2, 0xff, 0xff, 0xff, 2,             /* interface */
		7, 5, 0x81, 2, in_size, 0, 0,                   /* bulk in */
		7, 5, 0x02, 2, 64, 0, 0,                        /* bulk out */
	};
	/* clang-format on */

	size = MIN(size, sizeof(descriptors));
	memcpy(bytes, descriptors, size);
	return size;
}

const char *usb_driver_name(const struct module *module)
{
	return module->oddities[RIG_FOREIGN_DRIVER] ? "cp210x" : "ftdi_sio";
}

void usb_bind_driver(struct module *module, bool bound)
{
	const int number = module->number;
	g_autofree char *interface = mock_path(module->rig, "/sys/devices/rig/%d-%d/%d-%d:1.0/",
					       BUS, number, BUS, number);
	g_autofree char *driver = g_strconcat(interface, "driver", NULL);
	g_autofree char *tty = g_strdup_printf("%sttyUSB97%d", interface, number);
	g_autofree char *node = mock_path(module->rig, "/dev/ttyUSB97%d", number);

	usbfs_of(module)->driver_bound = bound;
	if (bound) {
		rig_require(g_file_set_contents(node, "", 0, NULL) && !mkdir(tty, 0755), node);
		mock_link(usb_driver_name(module), driver);
	} else {
		rmdir(tty);
		unlink(driver);
		unlink(node);
	}
}

static void add_node(struct module *module, int device_number)
{
	struct usbfs *usbfs = usbfs_of(module);

	snprintf(usbfs->node, sizeof(usbfs->node), "/dev/bus/usb/%03d/%03d", BUS, device_number);
	g_autofree char *path = mock_path(module->rig, "%s", usbfs->node);
	rig_require(!mkfifo(path, 0660), path);

	usbfs->fifo = open(path, O_RDWR | O_NONBLOCK);
	rig_require(usbfs->fifo >= 0 && fcntl(usbfs->fifo, F_SETPIPE_SZ, PIPE_BUF) > 0, path);
	mock_attach(module, usbfs->node, &usbfs_ops);
}

static void usb_plug(struct module *module)
{
	static int plugs;
	const int device_number = 2 + plugs++ % 126;
	char serial[32] = "";

	if (!module->oddities[RIG_NO_SERIAL_NUMBER])
		snprintf(serial, sizeof(serial), "A: serial=LCD%d\n", module->number);

	chip_init(&usbfs_of(module)->chip, module);
	add_node(module, device_number);
	usb_bind_driver(module, true);
	mock_add(module->rig,
		 "P: /devices/rig/%d-%d\nE: SUBSYSTEM=usb\nA: busnum=%d\nA: devnum=%d\n"
		 "A: idVendor=%04x\nA: idProduct=%04x\nA: product=Rig display\n%s",
		 BUS, module->number, BUS, device_number, FTDI_VENDOR, product_id(module), serial);
}

static void usb_unplug(struct module *module)
{
	struct usbfs *usbfs = usbfs_of(module);
	g_autofree char *folder = g_strdup_printf("/sys/devices/rig/%d-%d", BUS, module->number);
	g_autofree char *node = mock_path(module->rig, "%s", usbfs->node);

	usb_bind_driver(module, false);
	umockdev_testbed_remove_device(module->rig->testbed, folder);
	unlink(node);

	usbfs_shut_down(usbfs);
	close(usbfs->fifo);
	usbfs->fifo = -1;
}

static usec_t usb_pump(struct module *module, usec_t now)
{
	struct usbfs *usbfs = usbfs_of(module);

	chip_listen(&usbfs->chip, now);
	return usbfs_pump(usbfs, now);
}

const struct link usb_link = {"usb", SIM_SERIAL, usb_plug, usb_unplug, usb_pump};
