#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "backends.h"
#include "orbitalfs/base/parse.h"

static int parse_path(struct locator *locator, struct span path, struct problem *problem)
{
	char directory[PATH_MAX] = "";

	if (!path.length)
		return problem_set(problem, -EINVAL,
				   "the device's path is missing; `orbitalfs --list` shows some");
	if (path.bytes[0] != '/' && !getcwd(directory, sizeof(directory)))
		return problem_set(problem, -EINVAL,
				   "the current directory is gone; give the device's full path");

	const int length = snprintf(locator->path, sizeof(locator->path), "%s%s%.*s", directory,
				    strlen(directory) > 1 ? "/" : "", (int)path.length, path.bytes);
	if (length >= (int)sizeof(locator->path))
		return problem_set(problem, -ENAMETOOLONG, "the device's path is too long");
	return 0;
}

/* Takes hex digits and the colon after them, if there is one. */
static bool take_usb_id(const char **text, uint16_t *id)
{
	const char *digits = *text + (span_starts_with(span_of(*text), "0x") ? 2 : 0);
	const size_t count = strspn(digits, "0123456789abcdefABCDEF");

	if (count < 1 || count > 4 || (digits[count] && digits[count] != ':'))
		return false;

	*id = (uint16_t)strtoul(digits, NULL, 16);
	*text = digits + count + (digits[count] == ':');
	return true;
}

static int parse_usb(struct usb_identity *usb, const char *device, struct problem *problem)
{
	const char *rest = device + strlen("usb:");

	if (!take_usb_id(&rest, &usb->vendor) || !take_usb_id(&rest, &usb->product) ||
	    !usb->vendor || strlen(rest) >= sizeof(usb->serial))
		return problem_set(problem, -EINVAL,
				   "'%.*s' is not understood; it takes usb, usb:VID:PID or "
				   "usb:VID:PID:SERIAL, in hex as in usb:0403:fa04",
				   SPAN_QUOTE(span_of(device)));

	snprintf(usb->serial, sizeof(usb->serial), "%s", rest);
	return 0;
}

static int parse_i2c_address(const char *text, unsigned *address, struct problem *problem)
{
	int value;

	if (parse_number(span_of(text), 1, UINT8_MAX, &value, problem))
		return problem_set(problem, -EINVAL,
				   "'%.*s' is not an I2C address; it takes 0x01 to 0x7f, as in "
				   "i2c:/dev/i2c-1:0x28",
				   SPAN_QUOTE(span_of(text)));
	if (value > MAX_I2C_ADDRESS)
		return problem_set(problem, -EINVAL,
				   "0x%02x is an 8-bit I2C address; give the 7-bit form, 0x%02x",
				   value, value >> 1);

	*address = (unsigned)value;
	return 0;
}

static int parse_i2c(struct locator *locator, const char *text, struct problem *problem)
{
	const char *colon = strrchr(text, ':');
	struct span path = span_of(text);

	locator->baud_or_address = DEFAULT_I2C_ADDRESS;
	if (colon && !strchr(colon, '/')) {
		const int error = parse_i2c_address(colon + 1, &locator->baud_or_address, problem);
		if (error)
			return error;
		path.length = (size_t)(colon - text);
	}
	return parse_path(locator, path, problem);
}

static const struct backend *backend_of(const char *device)
{
	if (strcmp(device, "usb") == 0 || strncmp(device, "usb:", strlen("usb:")) == 0)
		return &ftdi_backend;
	return strncmp(device, "i2c:", strlen("i2c:")) == 0 ? &i2c_backend : &serial_backend;
}

bool transport_device_is_path(const char *device)
{
	return backend_of(device) == &serial_backend;
}

int locator_parse(struct locator *locator, const char *device, struct problem *problem)
{
	*locator = (struct locator){backend_of(device), DEFAULT_BAUD};

	if (locator->backend == &ftdi_backend)
		return strchr(device, ':') ? parse_usb(&locator->usb, device, problem) : 0;
	if (locator->backend == &i2c_backend)
		return parse_i2c(locator, device + strlen("i2c:"), problem);
	return parse_path(locator, span_of(device), problem);
}
