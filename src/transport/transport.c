#include "orbitalfs/transport/transport.h"

#include <errno.h>

#include "orbitalfs/transport/backends.h"

int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem)
{
	struct locator locator;
	const int error = locator_parse(&locator, device, problem);

	if (error)
		return error;
	if (locator.kind != TRANSPORT_SERIAL)
		return problem_set(problem, -ENOTSUP, "only serial ports are supported");

	*transport = serial_create(&locator, loop);
	if (!*transport)
		return problem_set(problem, -ENOMEM, "out of memory");

	(*transport)->kind = locator.kind;
	(*transport)->tuning = locator.tuning;
	return 0;
}
