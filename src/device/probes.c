/*
 * Keeps the list of what is on the 1-Wire bus, and reads the thermometers. Two cycles share the
 * bus. A search runs every 30 s: a device joins the list once two searches in a row have had the
 * same reply, and leaves it when two have missed it. And at each interval all thermometers are told
 * to convert at once, and are then read one by one.
 */
#include <errno.h>

#include "measurement.h"
#include "parts.h"

#define USUAL_INTERVAL (5 * SECOND)
#define SEARCH_INTERVAL (30 * SECOND)
#define SECOND_LOOK (5 * SECOND)
#define CONVERSION_TIME ((ONEWIRE_CONVERSION_MS + 30) * MSEC)

enum {
	MISSES_THAT_REMOVE = 2,
	SILENCES_THAT_STOP = 3, /* a unit without the bridge prints the search as text */
};

struct place {
	struct probe probe;
	int misses;     /* searches in a row that did not find it */
	bool converted; /* and not yet read */
	struct measurement temperature;
};

struct probes {
	const struct context *context;
	usec_t interval;
	struct place places[MAX_PROBES];
	struct place *asking;

	usec_t search_at;
	usec_t convert_at;
	usec_t read_at;
	int silent_searches;
	uint32_t last_search; /* the hash of its reply */
	bool confirming;      /* the next search repeats one that found something new */
	bool searched;
	bool has_bridge;
};

/* A free place has the ROM code of all zeros, which is never taken for a device's. */
static int find_place(const struct probes *probes, const struct rom_code *rom)
{
	for (int i = 0; i < MAX_PROBES; i++)
		if (memcmp(&probes->places[i].probe.rom, rom, sizeof(*rom)) == 0)
			return i;
	return -1;
}

const struct probe *probes_at(const struct probes *probes, size_t place)
{
	return &probes->places[place].probe;
}

const struct probe *probes_find(const struct probes *probes, const struct rom_code *rom)
{
	const int place = find_place(probes, rom);

	return place < 0 ? NULL : &probes->places[place].probe;
}

int probes_temperature(const struct probes *probes, const struct rom_code *rom, int *temperature)
{
	const int place = find_place(probes, rom);

	return place < 0 ? -EIO : measurement_get(&probes->places[place].temperature, temperature);
}

usec_t probes_interval(const struct probes *probes)
{
	return probes->interval;
}

void probes_set_interval(struct probes *probes, usec_t interval)
{
	probes->interval = interval;
	probes->convert_at = clock_now();
	context_setting_changed(probes->context);
}

void probes_rescan(struct probes *probes)
{
	probes->search_at = MIN(probes->search_at, clock_now());
	link_wake(probes->context->link);
}

bool probes_have_bridge(const struct probes *probes)
{
	return probes->has_bridge;
}

static bool can_ask(const struct probes *probes)
{
	return profile_has(probes->context->profile, FEATURE_ONEWIRE) &&
	       !probes->context->status->mute;
}

bool probes_are_awaited(const struct probes *probes)
{
	return can_ask(probes) && !probes->searched;
}

/* A new number is above all that the state file holds, even if its last one was lost. */
static int lasting_number(struct state *state, const char *name)
{
	const struct state_key key = state_key(KEY_PROBE_NUMBER, name);

	if (state_get_number(state, key.text) < 1) {
		const int last = state_highest_number(state, KEY_PROBES);

		state_set_number(state, key.text, CLAMP(last, 0, 1000000) + 1);
		state_set_number(state, KEY_LAST_PROBE_NUMBER, state_get_number(state, key.text));
	}
	return state_get_number(state, key.text);
}

static void note_found(struct probes *probes, const struct rom_code *rom)
{
	int place = find_place(probes, rom);

	if (place >= 0) {
		probes->places[place].misses = 0;
		return;
	}

	place = find_place(probes, &(struct rom_code){0});
	if (place < 0)
		return;

	struct probe *probe = &probes->places[place].probe;
	probe->rom = *rom;
	onewire_name(rom, probe->name);
	if (onewire_is_thermometer(rom)) {
		probe->number = lasting_number(probes->context->state, probe->name);
		probes->convert_at = 0;
	}
}

static void remove_missing(struct probes *probes)
{
	for (size_t i = 0; i < MAX_PROBES; i++) {
		struct place *place = &probes->places[i];

		if (place->misses >= MISSES_THAT_REMOVE)
			*place = (struct place){0};
		else if (place->misses)
			probes->search_at = clock_now() + SECOND_LOOK;
	}
}

/* Only a search that is sound from end to end shows that something is missing. */
static void count_misses(struct probes *probes, const struct reply *reply)
{
	struct packet packet;
	struct rom_code rom;

	for (size_t offset = 0; reply_next_packet(reply, &offset, &packet);)
		if (onewire_parse_address(&packet, &rom) == -EIO)
			return;
	for (size_t i = 0; i < MAX_PROBES; i++)
		probes->places[i].misses += probes->places[i].probe.name[0] != '\0';
}

/* A damaged address passes its CRC backwards once in 256, so a newcomer has to be heard twice. */
static void take_search(struct probes *probes, const struct reply *reply)
{
	const uint32_t hash = span_hash((struct span){(const char *)reply->bytes, reply->length});
	const bool was_confirming = probes->confirming;
	bool has_newcomer = false;
	struct packet packet;
	struct rom_code rom;

	if (!was_confirming)
		count_misses(probes, reply);

	for (size_t offset = 0; reply_next_packet(reply, &offset, &packet);) {
		if (onewire_parse_address(&packet, &rom) != 0)
			continue;
		if (hash == probes->last_search || probes_find(probes, &rom))
			note_found(probes, &rom);
		else
			has_newcomer = true;
	}
	remove_missing(probes);
	state_save(probes->context->state);

	probes->last_search = hash;
	probes->confirming = has_newcomer && !was_confirming;
	if (has_newcomer)
		probes->search_at = was_confirming ? clock_now() + SECOND_LOOK : 0;
}

static void handle_search(void *self, const struct reply *reply)
{
	struct probes *probes = self;

	if (!reply) {
		probes->confirming = false;
		probes->search_at = MIN(probes->search_at, clock_now() + SECOND_LOOK);
	} else if (reply->length) {
		probes->silent_searches = 0;
		probes->has_bridge = true;
		take_search(probes, reply);
	} else {
		probes->search_at = ++probes->silent_searches < SILENCES_THAT_STOP ? 0 : NEVER;
		probes->confirming = false;
		link_refresh(probes->context->link);
	}

	probes->searched |= !probes->confirming;
	context_changed(probes->context);
}

static void handle_conversion(void *self, const struct reply *reply)
{
	struct probes *probes = self;
	const bool converting = reply && onewire_parse_transaction(reply, NULL, 0) == 0;

	for (size_t i = 0; i < MAX_PROBES; i++) {
		struct place *place = &probes->places[i];

		place->converted = converting && place->probe.number;
		if (!converting && place->probe.number && measurement_fail(&place->temperature))
			probes->convert_at = 0;
	}

	probes->read_at = clock_now() + CONVERSION_TIME;
	context_changed(probes->context);
}

static void handle_scratchpad(void *self, const struct reply *reply)
{
	struct probes *probes = self;
	struct place *place = probes->asking;
	int temperature;
	const int error =
		reply ? onewire_parse_temperature(reply, &place->probe.rom, &temperature) : -EIO;
	const bool retry = error && measurement_fail(&place->temperature);

	if (!error)
		measurement_set(&place->temperature, temperature,
				2 * probes->interval + 10 * SECOND);
	if (retry && error == -ENODATA)
		probes->convert_at = 0;
	place->converted = retry && error != -ENODATA;
	context_changed(probes->context);
}

static int next_converted(const struct probes *probes)
{
	for (int i = 0; i < MAX_PROBES; i++)
		if (probes->places[i].converted)
			return i;
	return -1;
}

static usec_t measuring_due(const struct probes *probes)
{
	if (next_converted(probes) >= 0)
		return probes->read_at;

	for (size_t i = 0; i < MAX_PROBES; i++)
		if (probes->places[i].probe.number)
			return probes->convert_at;
	return NEVER;
}

static usec_t query_due(const void *self)
{
	const struct probes *probes = self;

	if (!can_ask(probes))
		return NEVER;

	const usec_t measuring = measuring_due(probes);
	return MIN(probes->search_at, measuring);
}

static struct query next_query(void *self)
{
	struct probes *probes = self;
	struct query query = {.reply_length = REPLY_PACKETS};
	const int converted = next_converted(probes);
	const usec_t now = clock_now();

	if (probes->search_at <= measuring_due(probes)) {
		probes->search_at = now + SEARCH_INTERVAL;
		query.command = onewire_search();
		query.done = handle_search;
	} else if (converted >= 0) {
		probes->asking = &probes->places[converted];
		query.command = onewire_read_scratchpad(&probes->asking->probe.rom);
		query.done = handle_scratchpad;
	} else {
		probes->convert_at = now + probes->interval;
		query.command = onewire_convert_all();
		query.done = handle_conversion;
	}
	return query;
}

/* After an absence the readings are void, and all starts again with a search. */
static void forget(void *self, enum link_event why)
{
	struct probes *probes = self;

	if (why != LINK_CONNECTED)
		return;

	for (size_t i = 0; i < MAX_PROBES; i++) {
		probes->places[i].converted = false;
		probes->places[i].temperature = (struct measurement){0};
	}
	probes->silent_searches = 0;
	probes->has_bridge = false;
	probes->search_at = 0;
	probes->convert_at = 0;
}

static const struct part_ops ops = {
	.forget = forget,
	.query_due = query_due,
	.next_query = next_query,
	.polls = true,
};

struct probes *probes_create(const struct context *context)
{
	return NEW_PART(&ops, struct probes, context, USUAL_INTERVAL);
}
