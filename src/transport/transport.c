#include <errno.h>
#include <stdlib.h>

#include "backends.h"

int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem)
{
	struct locator locator;
	const int error = locator_parse(&locator, device, problem);

	if (error)
		return error;

	*transport = calloc(1, locator.backend->size);
	if (!*transport)
		return problem_set(problem, -ENOMEM, "out of memory");

	locator.backend->init(*transport, &locator, loop);
	(*transport)->ops = &locator.backend->ops;
	(*transport)->traits = &locator.backend->traits;
	(*transport)->baud_or_address = locator.baud_or_address;
	return 0;
}

void transport_expect_keys(struct transport *transport)
{
	if (transport->ops->expect_keys)
		transport->ops->expect_keys(transport);
}

void transport_destroy(struct transport *transport)
{
	transport->ops->close(transport);
	free(transport);
}
