#include <errno.h>
#include <unistd.h>

#include "backends.h"
#include "baud.h"
#include "device_file.h"
#include "outbox.h"
#include "port.h"
#include "tty.h"

struct serial {
	struct transport transport; /* first: see struct backend */
	struct locator locator;
	struct loop *loop;
	struct port port;
	struct watch watch;
	struct outbox outbox;
};

static struct serial *serial_of(const struct transport *transport)
{
	return CONTAINER_OF(transport, struct serial, transport);
}

static int write_output(struct serial *serial)
{
	const ssize_t count = write(serial->port.fd, serial->outbox.bytes, serial->outbox.length);

	if (count < 0 && errno != EAGAIN && errno != EINTR)
		return -errno;

	outbox_consume(&serial->outbox, (size_t)MAX(count, 0));
	serial->watch.events = serial->outbox.length ? POLLIN | POLLOUT : POLLIN;
	return 0;
}

static int read_input(struct serial *serial, short revents)
{
	const struct transport_listener *listener = &serial->transport.listener;
	uint8_t bytes[256];
	const ssize_t count = read(serial->port.fd, bytes, sizeof(bytes));

	if (count > 0) {
		listener->received(listener->data, bytes, (size_t)count);
		return 0;
	}
	if (count == 0 || revents & (POLLHUP | POLLERR))
		return -ENODEV;
	return errno == EAGAIN || errno == EINTR ? 0 : -errno;
}

static void handle_port(void *data, short revents)
{
	struct serial *serial = data;
	int error = revents & POLLOUT ? write_output(serial) : 0;

	if (!error && revents & ~POLLOUT)
		error = read_input(serial, revents);
	if (error)
		serial->transport.listener.failed(serial->transport.listener.data, error);
}

static int set_rate(struct serial *serial, unsigned rate, struct problem *problem)
{
	const int fd = serial->port.fd;

	return baud_check(rate, tty_set_rate(fd, rate) ? 0 : tty_real_rate(fd), problem);
}

static void serial_close(struct transport *transport)
{
	struct serial *serial = serial_of(transport);

	loop_remove_watch(serial->loop, &serial->watch);
	port_close(&serial->port);
	serial->outbox.length = 0;
}

static int serial_open(struct transport *transport, struct problem *problem)
{
	struct serial *serial = serial_of(transport);
	int error = port_open(&serial->port, serial->locator.path, problem);

	serial->watch = (struct watch){serial->port.fd, POLLIN, handle_port, serial};
	if (!error)
		error = set_rate(serial, transport->baud_or_address, problem);
	if (!error && (error = loop_add_watch(serial->loop, &serial->watch)))
		error = device_file_explain(serial->locator.path, error, problem);
	if (error)
		serial_close(transport);
	return error;
}

static int serial_send(struct transport *transport, const uint8_t *bytes, size_t count)
{
	struct serial *serial = serial_of(transport);
	const int error = outbox_add(&serial->outbox, bytes, count);

	return error ? error : write_output(serial);
}

static size_t serial_unsent(const struct transport *transport)
{
	const struct serial *serial = serial_of(transport);

	return serial->outbox.length + tty_queued(serial->port.fd);
}

/* Waits for the driver to send what it holds, which a new rate would garble. This blocks. */
static void await_driver(const struct serial *serial)
{
	const usec_t needed =
		(usec_t)tty_queued(serial->port.fd) * baud_byte_time(&serial->transport);
	const usec_t deadline = clock_now() + MIN(2 * needed, SECOND);

	while (tty_queued(serial->port.fd) && clock_now() < deadline)
		usleep(MSEC);
}

/* Only trying a rate shows what a driver makes of it. A pty makes any. */
static int serial_check_baud(struct transport *transport, unsigned rate, struct problem *problem)
{
	struct serial *serial = serial_of(transport);

	if (!rate || serial->port.is_pty)
		return baud_check(rate, rate, problem);

	await_driver(serial);
	const int error = set_rate(serial, rate, problem);
	tty_set_rate(serial->port.fd, transport->baud_or_address);
	return error;
}

static int serial_set_baud(struct transport *transport, unsigned rate)
{
	struct serial *serial = serial_of(transport);
	struct problem problem;

	if (!rate)
		return -EINVAL;

	await_driver(serial);
	const int error = serial->port.fd < 0 ? 0 : set_rate(serial, rate, &problem);
	if (error)
		tty_set_rate(serial->port.fd, transport->baud_or_address);
	else
		transport->baud_or_address = rate;
	return error;
}

static void serial_expect_keys(struct transport *transport)
{
	port_lower_latency(&serial_of(transport)->port);
}

static void serial_init(struct transport *transport, const struct locator *locator,
			struct loop *loop)
{
	*serial_of(transport) = (struct serial){.locator = *locator, .loop = loop, .port.fd = -1};
}

const struct backend serial_backend = {
	.size = sizeof(struct serial),
	.init = serial_init,
	.ops.open = serial_open,
	.ops.close = serial_close,
	.ops.send = serial_send,
	.ops.unsent = serial_unsent,
	.ops.byte_time = baud_byte_time,
	.ops.check_baud_or_address = serial_check_baud,
	.ops.set_baud_or_address = serial_set_baud,
	.ops.expect_keys = serial_expect_keys,
};
