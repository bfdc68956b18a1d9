#include "orbitalfs/link/wire.h"

#include <assert.h>
#include <string.h>

#include "orbitalfs/base/util.h"
#include "trace.h"

enum {
	CLOSE_AT_BYTES = 26,
	OPEN_AT_BYTES = 6,
};

#define LONGEST_DELAY (1500 * MSEC)

/* Flow control holds the wire no longer than this, in case the byte that says "go on" is lost. */
#define LONGEST_STOP (3 * SECOND)

/* A polled read always ends, in a byte or a failure, so only a stalled host could miss this. */
#define FETCH_TIME (10 * SECOND)

struct wire {
	struct transport *transport;
	usec_t shortest_byte_time;
	struct trace *trace;
	uint64_t *bytes_sent;

	usec_t delay;
	uint8_t batch[256]; /* put, and not yet given to the transport */
	size_t batch_length;
	usec_t busy_until;
	usec_t opens_at;
	bool pause_pending; /* a pause starts when the transport is empty */
	usec_t pause_length;
	usec_t stopped_until; /* by the module's flow control */
	bool exposes_next_byte;
	bool refused;
};

struct wire *wire_create(struct transport *transport, int pace, struct trace *trace,
			 uint64_t *bytes_sent)
{
	return CLONE(struct wire, transport, (SECOND + pace - 1) / pace, trace, bytes_sent);
}

void wire_reset(struct wire *wire)
{
	*wire = (struct wire){wire->transport, wire->shortest_byte_time, wire->trace,
			      wire->bytes_sent};
}

const struct transport_traits *wire_traits(const struct wire *wire)
{
	return wire->transport->traits;
}

usec_t wire_byte_time(const struct wire *wire)
{
	const usec_t byte_time = wire->transport->ops->byte_time(wire->transport);

	return MAX(byte_time, wire->shortest_byte_time);
}

usec_t wire_opens_at(const struct wire *wire)
{
	return MAX(wire->opens_at, wire->stopped_until);
}

usec_t wire_drains_at(const struct wire *wire)
{
	const usec_t now = clock_now();

	return MAX(wire->busy_until, now);
}

usec_t wire_delay(const struct wire *wire)
{
	return wire->delay;
}

void wire_set_delay(struct wire *wire, usec_t delay)
{
	wire->delay = CLAMP(delay, 0, LONGEST_DELAY);
}

void wire_note_answer(struct wire *wire, usec_t asked_at)
{
	const usec_t taken = clock_now() - asked_at;

	wire_set_delay(wire, CLAMP(taken, wire->delay / 2, wire->delay * 2));
}

usec_t wire_answer_deadline(const struct wire *wire, usec_t patience)
{
	return wire_drains_at(wire) +
	       (wire_traits(wire)->polled ? FETCH_TIME : patience + 2 * wire->delay);
}

static void occupy(struct wire *wire, usec_t until)
{
	const usec_t byte_time = wire_byte_time(wire);

	wire->busy_until = MAX(wire->busy_until, until);
	if (wire->busy_until - clock_now() >= CLOSE_AT_BYTES * byte_time)
		wire->opens_at = MAX(wire->opens_at, wire->busy_until - OPEN_AT_BYTES * byte_time);
}

static void append(struct wire *wire, const uint8_t *bytes, size_t count)
{
	assert(count <= COMMAND_LIMIT);
	if (count > sizeof(wire->batch) - wire->batch_length)
		wire_flush(wire);

	memcpy(wire->batch + wire->batch_length, bytes, count);
	wire->batch_length += count;
	*wire->bytes_sent += count;
	wire->exposes_next_byte = false;
	occupy(wire, wire_drains_at(wire) + (usec_t)count * wire_byte_time(wire));
}

void wire_put(struct wire *wire, const uint8_t *bytes, size_t count)
{
	trace_sent(wire->trace, bytes, count);
	append(wire, bytes, count);
}

void wire_put_data(struct wire *wire, const uint8_t *bytes, size_t count)
{
	trace_sent_data(wire->trace, bytes, count);
	append(wire, bytes, count);
}

void wire_put_command(struct wire *wire, struct command command)
{
	wire_put(wire, command.bytes, command.length);
	wire->exposes_next_byte = command_exposes_next_byte(&command);
}

bool wire_exposes_next_byte(const struct wire *wire)
{
	return wire->exposes_next_byte;
}

void wire_pause(struct wire *wire, usec_t silence)
{
	wire->opens_at = wire_drains_at(wire);
	wire->pause_pending = true;
	wire->pause_length = silence;
}

/* The count of wire time is an estimate, which a slow I2C bus falls behind. So a pause asks. */
bool wire_is_open(struct wire *wire)
{
	if (wire->pause_pending && wire->opens_at <= clock_now()) {
		wire_flush(wire);

		const size_t unsent = wire->transport->ops->unsent(wire->transport);
		const usec_t backlog = (usec_t)unsent * wire_byte_time(wire);

		wire->pause_pending = backlog > 0;
		wire->opens_at = clock_now() + (backlog ? backlog : wire->pause_length);
	}
	return !wire->pause_pending && wire_opens_at(wire) <= clock_now();
}

void wire_set_stopped(struct wire *wire, bool stopped)
{
	wire->stopped_until = stopped ? clock_now() + LONGEST_STOP : 0;
}

void wire_flush(struct wire *wire)
{
	struct transport *transport = wire->transport;

	if (!wire->batch_length)
		return;

	wire->refused |= transport->ops->send(transport, wire->batch, wire->batch_length) < 0;
	wire->batch_length = 0;

	/* A port that is slower than its baud rate must not build up a backlog. */
	const size_t unsent = transport->ops->unsent(transport);
	occupy(wire, clock_now() + (usec_t)unsent * transport->ops->byte_time(transport));
}

bool wire_take_refusal(struct wire *wire)
{
	const bool refused = wire->refused;

	wire->refused = false;
	return refused;
}

void wire_fetch(struct wire *wire, size_t count)
{
	if (!wire_traits(wire)->polled)
		return;

	wire_flush(wire);
	wire->transport->ops->fetch(wire->transport, count);
}
