#include "orbitalfs/device/device.h"

#define KEY_GAP (20 * MSEC) /* keys faster than this could overflow the module's ten */

static const struct asker *const askers[] = {
	&identify_asker, &refresh_asker, &sync_asker,         &permanent_asker,
	&fans_asker,     &probes_asker,  &transactions_asker,
};

static usec_t asker_due(const struct device *device, const struct asker *asker)
{
	const bool finishes =
		asker == &sync_asker || asker == &permanent_asker || asker == &transactions_asker;

	if (asker != &identify_asker &&
	    (device->link.state != LINK_READY || (device->stopping && !finishes)))
		return NEVER;

	const usec_t due = asker->due(device);
	return MAX(due, device->exchange.last_key + KEY_GAP);
}

usec_t query_due(const struct device *device)
{
	usec_t soonest = NEVER;

	for (size_t i = 0; i < ARRAY_LENGTH(askers); i++) {
		const usec_t due = asker_due(device, askers[i]);

		soonest = MIN(soonest, due);
	}
	return soonest;
}

bool query_take(struct device *device, struct query *query)
{
	const usec_t now = clock_now();

	for (size_t i = 1; i <= ARRAY_LENGTH(askers); i++) {
		const size_t turn = (device->exchange.turn + i) % ARRAY_LENGTH(askers);

		if (asker_due(device, askers[turn]) <= now) {
			device->exchange.turn = turn;
			*query = askers[turn]->ask(device);
			return true;
		}
	}
	return false;
}
