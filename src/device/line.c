#include <assert.h>
#include <string.h>

#include "orbitalfs/device/device.h"

enum {
	CLOSE_AT_BYTES = 26,
	OPEN_AT_BYTES = 6,
};

/* No module is known to keep up with more than 19200 baud for long, whatever its line can do. */
#define SHORTEST_BYTE_TIME ((usec_t)521)

/* In case the byte that says "go on" is lost. */
#define LONGEST_STOP (3 * SECOND)

usec_t line_byte_time(const struct device *device)
{
	const usec_t byte_time = device->transport->ops->byte_time(device->transport);

	return MAX(byte_time, SHORTEST_BYTE_TIME);
}

usec_t line_opens_at(const struct line *line)
{
	return MAX(line->opens_at, line->stopped_until);
}

usec_t line_drains_at(const struct line *line)
{
	const usec_t now = clock_now();

	return MAX(line->busy_until, now);
}

static void occupy(struct line *line, usec_t until, usec_t byte_time)
{
	line->busy_until = MAX(line->busy_until, until);
	if (line->busy_until - clock_now() >= CLOSE_AT_BYTES * byte_time)
		line->opens_at = MAX(line->opens_at, line->busy_until - OPEN_AT_BYTES * byte_time);
}

void line_put(struct device *device, const uint8_t *bytes, size_t count)
{
	struct line *line = &device->line;
	const usec_t byte_time = line_byte_time(device);

	assert(count <= COMMAND_LIMIT);
	if (count > sizeof(line->batch) - line->batch_length)
		line_flush(device);

	memcpy(line->batch + line->batch_length, bytes, count);
	line->batch_length += count;
	line->bytes_sent += count;
	line->exposed = false;
	occupy(line, line_drains_at(line) + (usec_t)count * byte_time, byte_time);
}

void line_put_command(struct device *device, struct command command)
{
	line_put(device, command.bytes, command.length);
	device->line.exposed = command_exposes_next_byte(&command);
}

void line_put_order(struct device *device, enum order order)
{
	line_put_command(device, command_order(order));
}

void line_pause(struct line *line, usec_t silence)
{
	line->opens_at = line_drains_at(line);
	line->draining = true;
	line->silence = silence;
}

/* The count of wire time is only an estimate, and a slow I2C bus falls far behind it. */
bool line_is_open(struct device *device)
{
	const struct transport *transport = device->transport;
	struct line *line = &device->line;

	if (line->draining && line->opens_at <= clock_now()) {
		line_flush(device);

		const usec_t backlog =
			(usec_t)transport->ops->unsent(transport) * line_byte_time(device);

		line->draining = backlog > 0;
		line->opens_at = clock_now() + (backlog ? backlog : line->silence);
	}
	return line_opens_at(line) <= clock_now();
}

void line_set_stopped(struct line *line, bool stopped)
{
	line->stopped_until = stopped ? clock_now() + LONGEST_STOP : 0;
}

/*
 * Bytes that the transport refuses are lost bytes, like any others: it reports a device that has
 * gone, and otherwise the next query fails.
 */
void line_flush(struct device *device)
{
	struct transport *transport = device->transport;
	struct line *line = &device->line;

	if (!line->batch_length)
		return;

	if (transport->ops->send(transport, line->batch, line->batch_length) < 0)
		device->refresh.due = 0;
	line->batch_length = 0;

	/* A line that is slower than its name must not build up a backlog. */
	const usec_t byte_time = transport->ops->byte_time(transport);
	const usec_t backlog = (usec_t)transport->ops->unsent(transport) * byte_time;
	occupy(line, clock_now() + backlog, line_byte_time(device));
}

void line_fetch(struct device *device, size_t count)
{
	line_flush(device);
	device->transport->ops->fetch(device->transport, count);
}

void line_reset(struct line *line)
{
	*line = (struct line){.bytes_sent = line->bytes_sent};
}
