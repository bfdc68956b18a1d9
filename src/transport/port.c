#include "port.h"

#include <errno.h>
#include <fcntl.h>
#include <libserialport.h>
#include <limits.h>
#include <linux/major.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/sysmacros.h>
#include <unistd.h>

#include "device_file.h"
#include "tty.h"

/* errno means something only after SP_ERR_FAIL. EINVAL is a console's word for ENOTTY. */
static int library_error(enum sp_return result)
{
	if (result == SP_ERR_MEM)
		return -ENOMEM;
	return result == SP_ERR_FAIL && errno != EINVAL ? -errno : -ENOTTY;
}

/* Swaps our descriptor for the library's. Version 0.1.2 locks its own, and 0.1.1 does not. */
static int reopen_with_library(struct port *port, struct sp_port *library)
{
	flock(port->fd, LOCK_UN);
	enum sp_return result = sp_open(library, SP_MODE_READ_WRITE);
	if (result != SP_OK) {
		const int error = library_error(result);

		sp_free_port(library);
		return error;
	}

	close(port->fd);
	port->library = library;
	port->is_pty = false;
	sp_get_port_handle(library, &port->fd);
	if (fcntl(port->fd, F_SETFD, FD_CLOEXEC) < 0 || flock(port->fd, LOCK_EX | LOCK_NB) < 0)
		return -errno;

	if ((result = sp_set_bits(library, 8)) ||
	    (result = sp_set_parity(library, SP_PARITY_NONE)) ||
	    (result = sp_set_stopbits(library, 1)) ||
	    (result = sp_set_flowcontrol(library, SP_FLOWCONTROL_NONE)))
		return library_error(result);
	return 0;
}

/* Changes nothing until it is sure that the port is nobody else's. */
static int open_locked(struct port *port, const char *path)
{
	struct stat status;

	if (stat(path, &status) < 0)
		return -errno;
	if (!device_file_may_belong_to(&status, "tty"))
		return -ENOTTY;

	port->is_pty = major(status.st_rdev) == UNIX98_PTY_SLAVE_MAJOR;
	port->fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	if (port->fd < 0)
		return -errno;
	if (!isatty(port->fd))
		return errno == EIO ? -EIO : -ENOTTY;
	return tty_lock(port->fd);
}

static int acquire(struct port *port, const char *path)
{
	char resolved[PATH_MAX];
	struct sp_port *library;

	if (!realpath(path, resolved))
		return -errno;

	/* libserialport refuses a tty without modem lines, such as a USB gadget's or a console. */
	int error = open_locked(port, resolved);
	if (!error && tty_has_modem_lines(port->fd) &&
	    sp_get_port_by_name(resolved, &library) == SP_OK)
		error = reopen_with_library(port, library);
	if (error)
		return error;

	/* A pty would stay exclusive after we were killed, for as long as its master is open. */
	port->exclusive = !port->is_pty && ioctl(port->fd, TIOCEXCL) == 0;
	return tty_make_raw(port->fd);
}

int port_open(struct port *port, const char *path, struct problem *problem)
{
	const int error = acquire(port, path);
	if (!error)
		return 0;

	port_close(port);
	if (error != -ENOTTY)
		return device_file_explain(path, error, problem);
	return problem_set(
		problem, error,
		"%s is not a serial port; `orbitalfs --list` shows the ports, and an I2C "
		"bus is given as i2c:PATH",
		path);
}

void port_lower_latency(struct port *port)
{
	port->latency_lowered |= tty_set_low_latency(port->fd, true);
}

void port_close(struct port *port)
{
	if (port->latency_lowered)
		tty_set_low_latency(port->fd, false);
	if (port->exclusive) {
		tty_drop_queued(port->fd);
		ioctl(port->fd, TIOCNXCL);
	}

	if (port->library) {
		sp_close(port->library);
		sp_free_port(port->library);
	} else if (port->fd >= 0) {
		close(port->fd);
	}
	*port = (struct port){.fd = -1};
}
