#include "orbitalfs/device/device.h"

/* Keys that come faster than this could overflow the ten that the module holds. */
#define KEY_GAP (20 * MSEC)
#define LONGEST_BURST (10 * SECOND)

static const struct asker *const askers[] = {
	&identify_asker, &refresh_asker, &sync_asker,   &permanent_asker,
	&lock_asker,     &fans_asker,    &probes_asker, &transactions_asker,
};

static bool finishes_work(const struct asker *asker)
{
	return asker != &refresh_asker && asker != &fans_asker && asker != &probes_asker;
}

static usec_t asker_due(const struct device *device, const struct asker *asker)
{
	const struct exchange *exchange = &device->exchange;
	const usec_t keys_pause =
		MIN(exchange->last_key + KEY_GAP, exchange->first_key + LONGEST_BURST);

	if ((asker != &identify_asker && device->link.state != LINK_READY) ||
	    (device->stopping && !finishes_work(asker)))
		return NEVER;

	const usec_t due = asker->due(device);
	return MAX(due, keys_pause);
}

void query_defer_for_key(struct device *device)
{
	struct exchange *exchange = &device->exchange;
	const usec_t now = clock_now();

	if (now > exchange->last_key + KEY_GAP)
		exchange->first_key = now;
	exchange->last_key = now;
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
