#include "orbitalfs/transport/transport.h"

#include <errno.h>

#include "backends.h"

int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem)
{
	static struct transport *(*const create[])(const struct locator *, struct loop *) = {
		[TRANSPORT_SERIAL] = serial_create,
		[TRANSPORT_USB] = ftdi_create,
		[TRANSPORT_I2C] = i2c_create,
	};
	struct locator locator;
	const int error = locator_parse(&locator, device, problem);

	if (error)
		return error;

	*transport = create[locator.kind](&locator, loop);
	if (!*transport)
		return problem_set(problem, -ENOMEM, "out of memory");

	(*transport)->kind = locator.kind;
	(*transport)->tuning = locator.tuning;
	return 0;
}
