#include "search.h"

#include "orbitalfs/base/util.h"

struct search {
	const struct transport *transport;
	struct state *state;
	bool tries_every_rate;
	unsigned candidates[12]; /* the likeliest first */
	size_t count;
};

static void add(struct search *search, int candidate)
{
	if (candidate <= 0 || search->count == ARRAY_LENGTH(search->candidates))
		return;

	for (size_t i = 0; i < search->count; i++)
		if (search->candidates[i] == (unsigned)candidate)
			return;
	search->candidates[search->count++] = (unsigned)candidate;
}

static void add_every_rate(struct search *search)
{
	for (size_t i = 0; usual_bauds[i] && search->tries_every_rate; i++)
		add(search, (int)usual_bauds[i]);
}

static void start_with(struct search *search, unsigned candidate)
{
	search->count = 0;
	add(search, (int)candidate);
}

/* The factory's rate comes last, for a module that was replaced or reset by its jumper. */
struct search *search_create(int baud, const struct transport *transport, struct state *state)
{
	const int initial = (int)transport->baud_or_address;
	const bool addressed = transport->traits->addressed;
	struct search search = {transport, state, baud == BAUD_AUTO && !addressed};

	add(&search, addressed ? initial : baud);
	add(&search, state_get_number(state, KEY_BAUD_OR_ADDRESS));
	add(&search, state_get_number(state, KEY_OLD_BAUD_OR_ADDRESS));
	if (baud == BAUD_STORED)
		add(&search, initial);
	add_every_rate(&search);
	return memory_clone(&search, sizeof(search));
}

/* Every other attempt is at the likeliest, so that a module that returns is soon found. */
unsigned search_choose(const struct search *search, int failures)
{
	if (failures < 2 || failures % 2 || search->count == 1)
		return search->candidates[0];
	return search->candidates[1 + (size_t)(failures / 2 - 1) % (search->count - 1)];
}

int search_count(const struct search *search)
{
	return (int)search->count;
}

void search_prefer_present(struct search *search)
{
	const struct search before = *search;

	start_with(search, search->transport->baud_or_address);
	for (size_t i = 0; i < before.count; i++)
		add(search, (int)before.candidates[i]);
}

void search_expect_move(struct search *search, unsigned baud_or_address)
{
	const int present = (int)search->transport->baud_or_address;

	start_with(search, baud_or_address);
	add(search, present);
	state_set_number(search->state, KEY_BAUD_OR_ADDRESS, (int)baud_or_address);
	state_set_number(search->state, KEY_OLD_BAUD_OR_ADDRESS, present);
}

void search_end(struct search *search)
{
	const unsigned present = search->transport->baud_or_address;

	start_with(search, present);
	add_every_rate(search);
	if (state_get_number(search->state, KEY_BAUD_OR_ADDRESS) > 0)
		state_set_number(search->state, KEY_BAUD_OR_ADDRESS, (int)present);
	state_set_number(search->state, KEY_OLD_BAUD_OR_ADDRESS, UNKNOWN);
}
