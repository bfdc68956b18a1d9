#include <errno.h>
#include <stdio.h>
#include <string.h>

#include "orbitalfs/device/device.h"

#define USUAL_INTERVAL (5 * SECOND)
#define SEARCH_INTERVAL (30 * SECOND)
#define SECOND_LOOK (5 * SECOND)
#define CONVERSION_TIME ((ONEWIRE_CONVERSION_MS + 30) * MSEC)
#define LAST_NUMBER "hwmon/last"

enum {
	MISSES_THAT_REMOVE = 2,
	SILENCES_THAT_STOP = 3, /* a unit without the bridge prints the search as text */
};

/* A vacant place has the ROM code of all zeros, which is never taken for a device's. */
static int find_place(const struct probes *probes, const struct rom_code *rom)
{
	for (int i = 0; i < MAX_PROBES; i++)
		if (memcmp(&probes->list[i].rom, rom, sizeof(*rom)) == 0)
			return i;
	return -1;
}

const struct probe *probes_find(const struct probes *probes, const struct rom_code *rom)
{
	const int place = find_place(probes, rom);

	return place < 0 ? NULL : &probes->list[place];
}

static int lasting_number(struct state *state, const char *name)
{
	char key[STATE_KEY_SIZE];

	snprintf(key, sizeof(key), "hwmon/%s", name);
	if (state_get_number(state, key) < 1) {
		const int last = state_highest_number(state, "hwmon/");

		state_set_number(state, key, CLAMP(last, 0, 1000000) + 1);
		state_set_number(state, LAST_NUMBER, state_get_number(state, key));
	}
	return state_get_number(state, key);
}

static void note_found(struct device *device, const struct rom_code *rom)
{
	struct probes *probes = &device->probes;
	int place = find_place(probes, rom);

	if (place >= 0) {
		probes->list[place].misses = 0;
		return;
	}

	place = find_place(probes, &(struct rom_code){0});
	if (place < 0)
		return;

	struct probe *probe = &probes->list[place];
	*probe = (struct probe){.rom = *rom};
	onewire_name(rom, probe->name);
	if (onewire_is_thermometer(rom)) {
		probe->number = lasting_number(device->state, probe->name);
		probes->convert_at = 0;
	}
}

static void remove_missing(struct probes *probes)
{
	for (size_t i = 0; i < MAX_PROBES; i++) {
		struct probe *probe = &probes->list[i];

		if (probe->misses >= MISSES_THAT_REMOVE)
			*probe = (struct probe){0};
		else if (probe->misses)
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
		probes->list[i].misses += probes->list[i].name[0] != '\0';
}

/* A damaged address passes its CRC backwards once in 256, so a newcomer has to be heard twice. */
static void take_search(struct device *device, const struct reply *reply)
{
	struct probes *probes = &device->probes;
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
			note_found(device, &rom);
		else
			has_newcomer = true;
	}
	remove_missing(probes);
	state_save(device->state);

	probes->last_search = hash;
	probes->confirming = has_newcomer && !was_confirming;
	if (has_newcomer)
		probes->search_at = was_confirming ? clock_now() + SECOND_LOOK : 0;
}

static void handle_search(struct device *device, const struct reply *reply)
{
	struct probes *probes = &device->probes;

	if (!reply) {
		probes->confirming = false;
		probes->search_at = MIN(probes->search_at, clock_now() + SECOND_LOOK);
	} else if (reply->length) {
		probes->silent_searches = 0;
		probes->has_bridge = true;
		take_search(device, reply);
	} else {
		probes->search_at = ++probes->silent_searches < SILENCES_THAT_STOP ? 0 : NEVER;
		probes->confirming = false;
		device_doubt(device);
	}

	probes->searched |= !probes->confirming;
	device_changed(device);
}

static void handle_conversion(struct device *device, const struct reply *reply)
{
	struct probes *probes = &device->probes;
	const bool converting = reply && onewire_parse_transaction(reply, NULL, 0) == 0;

	for (size_t i = 0; i < MAX_PROBES; i++) {
		struct probe *probe = &probes->list[i];

		probe->converted = converting && probe->number;
		if (!converting && probe->number && reading_fail(&probe->temperature))
			probes->convert_at = 0;
	}

	probes->read_at = clock_now() + CONVERSION_TIME;
	device_changed(device);
}

static void handle_scratchpad(struct device *device, const struct reply *reply)
{
	struct probes *probes = &device->probes;
	struct probe *probe = probes->asking;
	int temperature;
	const int error =
		reply ? onewire_parse_temperature(reply, &probe->rom, &temperature) : -EIO;
	const bool retry = error && reading_fail(&probe->temperature);

	if (!error)
		reading_set(&probe->temperature, temperature, 2 * probes->interval + 10 * SECOND);
	if (retry && error == -ENODATA)
		probes->convert_at = 0;
	probe->converted = retry && error != -ENODATA;
	device_changed(device);
}

static int next_converted(const struct probes *probes)
{
	for (int i = 0; i < MAX_PROBES; i++)
		if (probes->list[i].converted)
			return i;
	return -1;
}

static usec_t measuring_due(const struct probes *probes)
{
	if (next_converted(probes) >= 0)
		return probes->read_at;

	for (size_t i = 0; i < MAX_PROBES; i++)
		if (probes->list[i].number)
			return probes->convert_at;
	return NEVER;
}

static usec_t probes_due(const struct device *device)
{
	if (!device_has(device, FEATURE_ONEWIRE) || device->link.mute)
		return NEVER;

	const usec_t measuring = measuring_due(&device->probes);
	return MIN(device->probes.search_at, measuring);
}

static struct query ask_bus(struct device *device)
{
	struct probes *probes = &device->probes;
	struct query query = {.reply_length = REPLY_PACKETS};
	const int converted = next_converted(probes);
	const usec_t now = clock_now();

	if (probes->search_at <= measuring_due(probes)) {
		probes->search_at = now + SEARCH_INTERVAL;
		query.command = onewire_search();
		query.done = handle_search;
	} else if (converted >= 0) {
		probes->asking = &probes->list[converted];
		query.command = onewire_read_scratchpad(&probes->asking->rom);
		query.done = handle_scratchpad;
	} else {
		probes->convert_at = now + probes->interval;
		query.command = onewire_convert_all();
		query.done = handle_conversion;
	}
	return query;
}

const struct asker probes_asker = {probes_due, ask_bus};

void probes_init(struct probes *probes)
{
	probes->interval = USUAL_INTERVAL;
}

void probes_rescan(struct device *device)
{
	device->probes.search_at = MIN(device->probes.search_at, clock_now());
	scheduler_run(device);
}

void probes_set_interval(struct device *device, usec_t interval)
{
	device->probes.interval = interval;
	device->probes.convert_at = clock_now();
	scheduler_run(device);
}

void probes_forget(struct probes *probes)
{
	for (size_t i = 0; i < MAX_PROBES; i++) {
		probes->list[i].converted = false;
		probes->list[i].temperature = (struct reading){0};
	}
	probes->silent_searches = 0;
	probes->has_bridge = false;
	probes->search_at = 0;
	probes->convert_at = 0;
}
