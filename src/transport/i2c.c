/*
 * The module needs a pause after each byte, and i2c-dev cannot pause inside a message. So every
 * byte, written or read, is a step of its own, taken from one queue by a timer.
 */
#include <errno.h>
#include <string.h>

#include "backends.h"
#include "i2c_bus.h"
#include "outbox.h"

/* In microseconds. */
enum {
	PAUSE_BEFORE_WRITE = 625,
	PAUSE_BEFORE_READ = 3000,
	PAUSE_BEFORE_RETRY = 5000,
	SHORTEST_BYTE_TIME = PAUSE_BEFORE_WRITE + 200, /* twenty bits at 100 kHz */
	LONGEST_BYTE_TIME = 50000,
};

enum {
	MAX_READS = 32,
	MAX_REFUSALS = 50, /* a quarter of a second, which outlasts a permanent write */
	FIRST_FREE_ADDRESS = 0x08,
	LAST_FREE_ADDRESS = 0x77,
};

struct step {
	uint8_t address;
	uint8_t byte;
	bool is_read;
};

struct i2c {
	struct transport transport; /* first: see struct backend */
	struct locator locator;
	struct i2c_bus bus;
	struct timer timer;
	usec_t last_transaction;
	usec_t step_due;
	usec_t byte_time;
	struct step steps[OUTBOX_SIZE + MAX_READS];
	size_t step_count;
	size_t write_count;
	unsigned refusals; /* of the first step */
};

static struct i2c *i2c_of(const struct transport *transport)
{
	return CONTAINER_OF(transport, struct i2c, transport);
}

static void schedule(struct i2c *i2c)
{
	const usec_t usual = i2c->steps[0].is_read ? PAUSE_BEFORE_READ : PAUSE_BEFORE_WRITE;
	const usec_t pause = i2c->refusals ? PAUSE_BEFORE_RETRY : usual;
	const usec_t now = clock_now();

	i2c->step_due = MAX(i2c->last_transaction + pause, now);
	timer_set(&i2c->timer, i2c->step_count ? i2c->step_due : NEVER);
}

/* Nothing tells the bus's speed, or how late a busy host will be, so a running mean is kept. */
static void measure_step(struct i2c *i2c)
{
	const usec_t taken = PAUSE_BEFORE_WRITE + i2c->last_transaction - i2c->step_due;

	i2c->byte_time +=
		(CLAMP(taken, SHORTEST_BYTE_TIME, LONGEST_BYTE_TIME) - i2c->byte_time) / 8;
}

static void add_step(struct i2c *i2c, uint8_t byte, bool is_read)
{
	i2c->steps[i2c->step_count++] =
		(struct step){i2c->transport.baud_or_address, byte, is_read};
	i2c->write_count += !is_read;
}

static void finish_step(struct i2c *i2c, struct step step)
{
	const struct transport_listener *listener = &i2c->transport.listener;
	const bool was_refused = i2c->refusals;

	measure_step(i2c);
	i2c->refusals = 0;
	i2c->write_count -= !step.is_read;
	memmove(i2c->steps, i2c->steps + 1, --i2c->step_count * sizeof(step));
	schedule(i2c);

	/* An old unit acknowledges the byte that it loses and refuses the next: data is gone. */
	if (was_refused)
		listener->data_lost(listener->data);
	if (step.is_read && i2c->bus.fd >= 0)
		listener->received(listener->data, &step.byte, 1);
}

static void take_step(void *data)
{
	struct i2c *i2c = data;
	struct step step = i2c->steps[0];
	const int error = i2c_bus_transfer(&i2c->bus, step.address, step.is_read, &step.byte);

	/* A stuck bus times out, a second at a time: too slow to try fifty times. */
	const bool hopeless =
		error == -ENODEV || error == -ESHUTDOWN || (error == -ETIMEDOUT && i2c->refusals);

	i2c->last_transaction = clock_now();
	if (!error)
		finish_step(i2c, step);
	else if (!hopeless && ++i2c->refusals < MAX_REFUSALS)
		schedule(i2c);
	else
		i2c->transport.listener.failed(i2c->transport.listener.data, error);
}

static bool answers(struct i2c *i2c, unsigned address)
{
	const bool answered = i2c_bus_answers(&i2c->bus, address);

	i2c->last_transaction = clock_now();
	schedule(i2c);
	return answered;
}

static int find_module(struct i2c *i2c, struct problem *problem)
{
	const unsigned address = i2c->transport.baud_or_address;
	int error = i2c_bus_reserve(&i2c->bus, address, problem);

	if (!error && !answers(i2c, address))
		error = problem_set(
			problem, -ENOENT,
			"nothing answers at address 0x%02x on %s; check the wiring, the "
			"pull-up resistors and the module's I2C jumpers",
			address, i2c->bus.path);
	if (error && address == DEFAULT_I2C_ADDRESS << 1)
		problem_add(problem, ", or try 0x28: the manuals' 0x50 is its 8-bit form");
	return error;
}

static void i2c_close(struct transport *transport)
{
	struct i2c *i2c = i2c_of(transport);

	timer_cancel(&i2c->timer);
	i2c_bus_close(&i2c->bus);
	i2c->step_count = 0;
	i2c->write_count = 0;
	i2c->refusals = 0;
}

static int i2c_open(struct transport *transport, struct problem *problem)
{
	struct i2c *i2c = i2c_of(transport);
	int error = i2c_bus_open(&i2c->bus, problem);

	if (!error)
		error = find_module(i2c, problem);
	if (error)
		i2c_close(transport);
	return error;
}

static int i2c_send(struct transport *transport, const uint8_t *bytes, size_t count)
{
	struct i2c *i2c = i2c_of(transport);

	if (i2c->bus.fd < 0)
		return -ENODEV;
	if (count > OUTBOX_SIZE - i2c->write_count)
		return -EAGAIN;

	for (size_t i = 0; i < count; i++)
		add_step(i2c, bytes[i], false);
	schedule(i2c);
	return 0;
}

static void drop_reads(struct i2c *i2c)
{
	size_t kept = 0;

	for (size_t i = 0; i < i2c->step_count; i++)
		if (!i2c->steps[i].is_read)
			i2c->steps[kept++] = i2c->steps[i];
	i2c->step_count = kept;
}

static void i2c_fetch(struct transport *transport, size_t count)
{
	struct i2c *i2c = i2c_of(transport);

	if (i2c->bus.fd < 0)
		return;

	drop_reads(i2c);
	for (size_t i = 0; i < MIN(count, MAX_READS); i++)
		add_step(i2c, 0, true);
	schedule(i2c);
}

static size_t i2c_unsent(const struct transport *transport)
{
	return i2c_of(transport)->write_count;
}

static usec_t i2c_byte_time(const struct transport *transport)
{
	return i2c_of(transport)->byte_time;
}

static int i2c_check_address(struct transport *transport, unsigned address, struct problem *problem)
{
	struct i2c *i2c = i2c_of(transport);

	if (address < FIRST_FREE_ADDRESS || address > LAST_FREE_ADDRESS)
		return problem_set(problem, -EINVAL,
				   "0x%02x is not for devices; choose an address from 0x08 to 0x77",
				   address);
	if (address == transport->baud_or_address || i2c->bus.fd < 0)
		return 0;

	int error = i2c_bus_reserve(&i2c->bus, address, problem);
	if (!error && answers(i2c, address))
		error = problem_set(problem, -EBUSY,
				    "something answers at address 0x%02x on %s; choose a free one",
				    address, i2c->bus.path);
	i2c_bus_release(&i2c->bus, address);
	return error;
}

/* Steps in the queue keep the address that they were given. */
static int i2c_set_address(struct transport *transport, unsigned address)
{
	struct i2c *i2c = i2c_of(transport);
	struct problem problem;

	if (!address || address > MAX_I2C_ADDRESS)
		return -EINVAL;

	if (i2c->bus.fd >= 0 && address != transport->baud_or_address) {
		const int error = i2c_bus_reserve(&i2c->bus, address, &problem);
		if (error)
			return error;
		i2c_bus_release(&i2c->bus, transport->baud_or_address);
	}
	transport->baud_or_address = address;
	return 0;
}

static void i2c_init(struct transport *transport, const struct locator *locator, struct loop *loop)
{
	struct i2c *i2c = i2c_of(transport);

	i2c->locator = *locator;
	i2c->bus = (struct i2c_bus){.path = i2c->locator.path, .fd = -1};
	i2c->byte_time = SHORTEST_BYTE_TIME;
	timer_init(&i2c->timer, loop, take_step, i2c);
}

const struct backend i2c_backend = {
	.size = sizeof(struct i2c),
	.init = i2c_init,
	.traits = {.polled = true, .reply_limit = 16, .addressed = true},
	.ops.open = i2c_open,
	.ops.close = i2c_close,
	.ops.send = i2c_send,
	.ops.unsent = i2c_unsent,
	.ops.byte_time = i2c_byte_time,
	.ops.check_baud_or_address = i2c_check_address,
	.ops.set_baud_or_address = i2c_set_address,
	.ops.fetch = i2c_fetch,
};
