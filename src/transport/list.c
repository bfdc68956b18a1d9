#include <ctype.h>
#include <errno.h>
#include <libserialport.h>
#include <linux/serial.h>
#include <string.h>

#include "orbitalfs/base/log.h"
#include "sysfs.h"
#include "usb_unit.h"

#define SERIAL_BY_ID "/dev/serial/by-id"

struct listing {
	FILE *out;
	size_t count;
};

struct alias_search {
	const char *tty;
	char path[PATH_MAX];
};

/* Devices choose their own names, which must not steer the reader's terminal. */
static void print_row(struct listing *listing, const char *device, const char *kind,
		      const char *description)
{
	char row[2 * PATH_MAX];

	snprintf(row, sizeof(row), "%-27s  %s%s%s", device, kind, description[0] ? ": " : "",
		 description);
	for (const char *c = row; *c; c++)
		fputc(iscntrl((unsigned char)*c) ? '?' : *c, listing->out);
	fputc('\n', listing->out);
	listing->count++;
}

static void match_alias(void *data, const char *path)
{
	struct alias_search *search = data;
	char target[NAME_MAX + 1];

	if (sysfs_read_link(SERIAL_BY_ID, sysfs_name(path), target, sizeof(target)) &&
	    strcmp(target, search->tty) == 0)
		snprintf(search->path, sizeof(search->path), "%s", path);
}

/* sp_list_ports() would open each built-in UART to see if it is real, which sysfs also says. */
static void list_tty(void *data, const char *folder)
{
	struct alias_search search = {.tty = sysfs_name(folder)};
	char parent[NAME_MAX + 1];
	struct sp_port *port;

	snprintf(search.path, sizeof(search.path), "/dev/%s", search.tty);
	if (!sysfs_read_link(folder, "device", parent, sizeof(parent)) ||
	    sysfs_read_number(folder, "type", 10) == PORT_UNKNOWN ||
	    sp_get_port_by_name(search.path, &port) != SP_OK)
		return;

	/* A name under by-id outlasts a replug. */
	sysfs_for_each(SERIAL_BY_ID, "", match_alias, &search);

	const char *description = sp_get_port_description(port);
	print_row(data, search.path, "serial port", description ? description : search.tty);
	sp_free_port(port);
}

static void list_usb_units(struct listing *listing)
{
	struct usb_unit units[USB_MAX_UNITS];
	const size_t count = usb_unit_scan(&(struct usb_identity){0}, units);

	for (size_t i = 0; i < count; i++) {
		char product[128];

		sysfs_read_text(units[i].folder, "product", product, sizeof(product));
		print_row(listing, units[i].name, "Matrix Orbital USB unit", product);
	}
}

static void list_i2c_bus(void *data, const char *folder)
{
	char device[PATH_MAX];
	char adapter[128];

	snprintf(device, sizeof(device), "i2c:/dev/%s", sysfs_name(folder));
	sysfs_read_text(folder, "name", adapter, sizeof(adapter));
	print_row(data, device, "I2C bus", adapter);
}

int transport_list(FILE *out)
{
	struct listing listing = {.out = out};

	list_usb_units(&listing);
	sysfs_for_each("/sys/class/tty", "", list_tty, &listing);
	sysfs_for_each("/sys/class/i2c-dev", "", list_i2c_bus, &listing);

	if (!listing.count)
		log_info("found no USB unit, serial port or I2C bus");
	return fflush(out) ? -errno : 0;
}
