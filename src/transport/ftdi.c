/*
 * An FTDI chip, driven through libusb. While it is open, one read is always pending, and one write
 * whenever there is something to send.
 */
#include <errno.h>
#include <string.h>

#include "backends.h"
#include "baud.h"
#include "ftdi_chip.h"
#include "outbox.h"
#include "usb_claim.h"

enum ftdi_request {
	REQUEST_RESET = 0x00,
	REQUEST_MODEM_LINES = 0x01,
	REQUEST_FLOW_CONTROL = 0x02,
	REQUEST_DIVISOR = 0x03,
	REQUEST_FORMAT = 0x04,
	REQUEST_EVENT_BYTE = 0x06,
	REQUEST_LATENCY = 0x09,
};

enum {
	/* The longest that the chip holds input back, and how often it wakes us with none. */
	LATENCY_MSEC = 32,
	CONTROL_TIMEOUT_MSEC = 500,
	INPUT_SIZE = 512,
	EVENT_BYTE_ENABLED = 0x100,
};

struct ftdi {
	struct transport transport; /* first: see struct backend */
	struct usb_identity wanted;
	struct usb_unit last_unit;
	struct usb_claim claim;
	struct timer collector;
	uint8_t input[INPUT_SIZE];
	struct outbox outbox; /* a pending write points into it */
};

static struct ftdi *ftdi_of(const struct transport *transport)
{
	return CONTAINER_OF(transport, struct ftdi, transport);
}

static int request(struct ftdi *ftdi, enum ftdi_request code, uint16_t value, uint16_t index)
{
	return usb_error(libusb_control_transfer(ftdi->claim.handle, LIBUSB_REQUEST_TYPE_VENDOR,
						 code, value, index, NULL, 0,
						 CONTROL_TIMEOUT_MSEC));
}

static int set_rate(struct ftdi *ftdi, unsigned rate)
{
	struct libusb_device_descriptor chip = {0};

	libusb_get_device_descriptor(libusb_get_device(ftdi->claim.handle), &chip);
	const struct ftdi_divisor divisor = ftdi_divisor_for(rate, chip.bcdDevice);
	return request(ftdi, REQUEST_DIVISOR, divisor.value, divisor.index);
}

static int configure_chip(struct ftdi *ftdi)
{
	const uint8_t urgent = ftdi->transport.urgent_byte;
	const struct {
		enum ftdi_request code;
		uint16_t value;
	} steps[] = {
		{REQUEST_RESET, 0},
		{REQUEST_FORMAT, 8}, /* 8N1 */
		{REQUEST_FLOW_CONTROL, 0},
		{REQUEST_MODEM_LINES, 0x0303}, /* DTR and RTS on, as an open tty has them */
		{REQUEST_LATENCY, LATENCY_MSEC},
		{REQUEST_EVENT_BYTE, urgent ? EVENT_BYTE_ENABLED | urgent : 0},
		{REQUEST_RESET, 1}, /* empties one buffer */
		{REQUEST_RESET, 2}, /* and the other */
	};
	int error = 0;

	for (size_t i = 0; !error && i < ARRAY_LENGTH(steps); i++)
		error = request(ftdi, steps[i].code, steps[i].value, 0);
	return error ? error : set_rate(ftdi, ftdi->transport.baud_or_address);
}

static int start_reading(struct ftdi *ftdi)
{
	return usb_pipe_submit(&ftdi->claim.in, ftdi->input, INPUT_SIZE);
}

static int start_writing(struct ftdi *ftdi)
{
	if (ftdi->claim.out.state != USB_PIPE_IDLE || !ftdi->outbox.length)
		return 0;
	return usb_pipe_submit(&ftdi->claim.out, ftdi->outbox.bytes, ftdi->outbox.length);
}

static int collect_write(struct ftdi *ftdi)
{
	const int count = usb_pipe_collect(&ftdi->claim.out);

	if (count < 0)
		return count;

	outbox_consume(&ftdi->outbox, (size_t)count);
	return start_writing(ftdi);
}

static int collect_read(struct ftdi *ftdi)
{
	const struct transport_listener *listener = &ftdi->transport.listener;
	const int length = usb_pipe_collect(&ftdi->claim.in);
	uint8_t bytes[INPUT_SIZE];
	bool data_lost = false;

	if (length < 0)
		return length;

	const size_t count =
		ftdi_unpack(ftdi->input, (size_t)length,
			    ftdi_packet_size(ftdi->claim.in.packet_size), bytes, &data_lost);
	const int error = start_reading(ftdi);
	if (error)
		return error;

	if (data_lost)
		listener->data_lost(listener->data);
	if (count && ftdi->claim.handle)
		listener->received(listener->data, bytes, count);
	return 0;
}

static void collect(void *data)
{
	struct ftdi *ftdi = data;
	int error = ftdi->claim.out.state == USB_PIPE_FINISHED ? collect_write(ftdi) : 0;

	if (!error && ftdi->claim.in.state == USB_PIPE_FINISHED)
		error = collect_read(ftdi);
	if (error)
		ftdi->transport.listener.failed(ftdi->transport.listener.data, error);
}

static void ftdi_close(struct transport *transport)
{
	struct ftdi *ftdi = ftdi_of(transport);

	usb_claim_close(&ftdi->claim);
	ftdi->outbox.length = 0;
}

static int start_chip(struct ftdi *ftdi, const struct usb_unit *unit, struct problem *problem)
{
	int error = configure_chip(ftdi);

	if (error || (error = start_reading(ftdi)))
		return problem_set(problem, error == -ENODEV ? -ENOENT : error,
				   "cannot drive %s through libusb: %s; replug it, or name its "
				   "serial port instead",
				   unit->name, strerror(-error));

	ftdi->last_unit = *unit;
	return 0;
}

static int ftdi_check_baud(struct transport *transport, unsigned rate, struct problem *problem)
{
	return baud_check(rate, ftdi_divisor_for(rate, 0).rate, problem);
}

static int ftdi_open(struct transport *transport, struct problem *problem)
{
	struct ftdi *ftdi = ftdi_of(transport);
	struct usb_unit unit;
	int error = ftdi_check_baud(transport, transport->baud_or_address, problem);

	if (!error)
		error = usb_unit_find(&ftdi->wanted, &ftdi->last_unit, &unit, problem);
	if (!error)
		error = usb_claim_open(&ftdi->claim, &unit, problem);
	if (!error)
		error = start_chip(ftdi, &unit, problem);
	if (error)
		ftdi_close(transport);
	return error;
}

static int ftdi_send(struct transport *transport, const uint8_t *bytes, size_t count)
{
	struct ftdi *ftdi = ftdi_of(transport);
	const int error = ftdi->claim.handle ? outbox_add(&ftdi->outbox, bytes, count) : -ENODEV;

	return error ? error : start_writing(ftdi);
}

static size_t ftdi_unsent(const struct transport *transport)
{
	return ftdi_of(transport)->outbox.length;
}

static int ftdi_set_baud(struct transport *transport, unsigned rate)
{
	struct ftdi *ftdi = ftdi_of(transport);
	struct problem problem;
	int error = ftdi_check_baud(transport, rate, &problem);

	if (!error && ftdi->claim.handle)
		error = set_rate(ftdi, rate);
	if (!error)
		transport->baud_or_address = rate;
	return error;
}

static void ftdi_init(struct transport *transport, const struct locator *locator, struct loop *loop)
{
	struct ftdi *ftdi = ftdi_of(transport);

	ftdi->wanted = locator->usb;
	ftdi->claim = (struct usb_claim){.collector = &ftdi->collector, .fd = -1};
	timer_init(&ftdi->collector, loop, collect, ftdi);
}

const struct backend ftdi_backend = {
	.size = sizeof(struct ftdi),
	.init = ftdi_init,
	.ops.open = ftdi_open,
	.ops.close = ftdi_close,
	.ops.send = ftdi_send,
	.ops.unsent = ftdi_unsent,
	.ops.byte_time = baud_byte_time,
	.ops.check_baud_or_address = ftdi_check_baud,
	.ops.set_baud_or_address = ftdi_set_baud,
};
