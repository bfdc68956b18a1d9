#include "usb_unit.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#include "device_file.h"
#include "sysfs.h"
#include "tty.h"

static const struct {
	uint16_t vendor;
	uint16_t first_product;
	uint16_t last_product;
} matrix_orbital_ids[] = {
	{0x0403, 0xfa00, 0xfa06},
	{0x1b3d, 0x0100, 0x01ff},
	{0x1b3d, 0x4701, 0x4701},
	{0x1b3d, 0x9300, 0x931f},
};

struct scan {
	const struct usb_identity *wanted;
	struct usb_unit *units;
	size_t count;
};

bool usb_identity_matches(const struct usb_identity *wanted, const struct usb_identity *found)
{
	if (wanted->vendor)
		return wanted->vendor == found->vendor && wanted->product == found->product &&
		       (!wanted->serial[0] || strcmp(wanted->serial, found->serial) == 0);

	for (size_t i = 0; i < ARRAY_LENGTH(matrix_orbital_ids); i++)
		if (found->vendor == matrix_orbital_ids[i].vendor &&
		    found->product >= matrix_orbital_ids[i].first_product &&
		    found->product <= matrix_orbital_ids[i].last_product)
			return true;
	return false;
}

static void format_name(const struct usb_identity *identity, char name[USB_NAME_SIZE])
{
	snprintf(name, USB_NAME_SIZE, "usb:%04x:%04x%s%s", identity->vendor, identity->product,
		 identity->serial[0] ? ":" : "", identity->serial);
}

static void scan_device(void *data, const char *folder)
{
	struct scan *scan = data;
	struct usb_identity found = {0};

	if (scan->count == USB_MAX_UNITS || strchr(sysfs_name(folder), ':'))
		return;

	found.vendor = (uint16_t)sysfs_read_number(folder, "idVendor", 16);
	found.product = (uint16_t)sysfs_read_number(folder, "idProduct", 16);
	sysfs_read_text(folder, "serial", found.serial, sizeof(found.serial));
	if (!usb_identity_matches(scan->wanted, &found))
		return;

	struct usb_unit *unit = &scan->units[scan->count++];
	unit->identity = found;
	format_name(&found, unit->name);
	snprintf(unit->folder, sizeof(unit->folder), "%s", folder);
	snprintf(unit->device_file, sizeof(unit->device_file), "/dev/bus/usb/%03d/%03d",
		 (uint16_t)sysfs_read_number(folder, "busnum", 10),
		 (uint16_t)sysfs_read_number(folder, "devnum", 10));
}

size_t usb_unit_scan(const struct usb_identity *wanted, struct usb_unit units[USB_MAX_UNITS])
{
	struct scan scan = {.wanted = wanted, .units = units};

	sysfs_for_each("/sys/bus/usb/devices", "", scan_device, &scan);
	return scan.count;
}

static int explain_absence(const struct usb_identity *wanted, struct problem *problem)
{
	char name[USB_NAME_SIZE];

	format_name(wanted, name);
	return problem_set(problem, -ENOENT,
			   "no %s is attached; check the cable, or find it with `orbitalfs --list`",
			   wanted->vendor ? name : "Matrix Orbital USB unit");
}

static int explain_choice(const struct usb_unit *units, size_t count, struct problem *problem)
{
	char names[sizeof(problem->text)] = "";
	bool alike = false;

	for (size_t i = 0; i < count; i++) {
		const size_t used = strlen(names);

		alike |= !units[i].identity.serial[0];
		snprintf(names + used, sizeof(names) - used, " %s", units[i].name);
	}
	return problem_set(problem, -ENOTUNIQ, "%zu units are attached; name one%s:%s", count,
			   alike ? ", by its serial port if it has no serial number" : "", names);
}

/* Without a serial number, only the socket tells two units apart. */
static bool is_same_unit(const struct usb_unit *one, const struct usb_unit *other)
{
	return strcmp(one->name, other->name) == 0 &&
	       (one->identity.serial[0] || strcmp(one->folder, other->folder) == 0);
}

int usb_unit_find(const struct usb_identity *wanted, const struct usb_unit *last,
		  struct usb_unit *unit, struct problem *problem)
{
	struct usb_unit units[USB_MAX_UNITS];
	const size_t count = usb_unit_scan(wanted, units);
	const bool keeps_to_last = !wanted->vendor && last->identity.vendor;

	for (size_t i = 0; i < count; i++) {
		if (is_same_unit(&units[i], last) || (count == 1 && !keeps_to_last)) {
			*unit = units[i];
			return 0;
		}
	}

	if (keeps_to_last)
		return explain_absence(&last->identity, problem);
	return count ? explain_choice(units, count, problem) : explain_absence(wanted, problem);
}

static void note_busy_tty(void *data, const char *folder)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "/dev/%s", sysfs_name(folder));
	const int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if ((fd < 0 ? -errno : tty_lock(fd)) == -EBUSY)
		memcpy(data, path, sizeof(path));
	if (fd >= 0)
		close(fd);
}

int usb_unit_check_free(const struct usb_unit *unit, struct problem *problem)
{
	char interface[sizeof(unit->folder) * 2 + sizeof("/:1.0")];
	char driver[NAME_MAX + 1];
	char busy_tty[PATH_MAX] = "";

	snprintf(interface, sizeof(interface), "%s/%s:1.0", unit->folder, sysfs_name(unit->folder));
	if (sysfs_read_link(interface, "driver", driver, sizeof(driver)) &&
	    strcmp(driver, "ftdi_sio") != 0 && strcmp(driver, "usbfs") != 0)
		return problem_set(problem, -ENOTTY,
				   "%s is not an FTDI chip, since its driver is %s; if it has a "
				   "serial port, name that",
				   unit->name, driver);

	sysfs_for_each(interface, "ttyUSB", note_busy_tty, busy_tty);
	return busy_tty[0] ? device_file_explain(busy_tty, -EBUSY, problem) : 0;
}
