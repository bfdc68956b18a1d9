#include <errno.h>
#include <stdlib.h>

#include "backends.h"

static const struct backend *const backends[] = {
	[TRANSPORT_SERIAL] = &serial_backend,
	[TRANSPORT_USB] = &ftdi_backend,
	[TRANSPORT_I2C] = &i2c_backend,
};

int transport_create(struct transport **transport, const char *device, struct loop *loop,
		     struct problem *problem)
{
	struct locator locator;
	const int error = locator_parse(&locator, device, problem);

	if (error)
		return error;

	const struct backend *backend = backends[locator.kind];
	*transport = calloc(1, backend->size);
	if (!*transport)
		return problem_set(problem, -ENOMEM, "out of memory");

	backend->init(*transport, &locator, loop);
	**transport = (struct transport){&backend->ops, &backend->traits,
					 .baud_or_address = locator.baud_or_address};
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
