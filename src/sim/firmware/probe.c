/* Dallas devices: their addresses, and how a thermometer fills its scratchpad. */
#include <math.h>
#include <string.h>

#include "core.h"

enum family {
	DS18S20 = 0x10,
	DS1822 = 0x22,
	DS18B20 = 0x28,
	DS1825 = 0x3b,
	DS28EA00 = 0x42,
};

/* Places in the scratchpad. */
enum {
	HIGH_ALARM = 2,
	CONFIGURATION = 4,
	COUNT_REMAIN = 6,
	CRC = 8,
};

enum {
	RESOLUTION_MASK = 0x60,
	RESOLUTION_SHIFT = 5,
	SIXTEENTHS = 16,
};

static const usec_t CONVERSION_TIME = 750 * MSEC;

uint8_t sim_crc8(const uint8_t *bytes, size_t count)
{
	uint8_t crc = 0;

	for (size_t i = 0; i < count; i++) {
		crc ^= bytes[i];
		for (int bit = 0; bit < 8; bit++)
			crc = crc & 1 ? crc >> 1 ^ 0x8c : crc >> 1;
	}
	return crc;
}

static void make_rom(uint8_t *rom, uint8_t family, uint64_t serial)
{
	rom[0] = family;
	for (size_t i = 1; i < SIM_ROM_BYTES - 1; i++, serial >>= 8)
		rom[i] = serial & 0xff;
	rom[SIM_ROM_BYTES - 1] = sim_crc8(rom, SIM_ROM_BYTES - 1);
}

struct sim_probe *sim_probe_find(struct sim *sim, uint8_t family, uint64_t serial)
{
	uint8_t rom[SIM_ROM_BYTES];

	make_rom(rom, family, serial);
	for (size_t i = 0; i < sim->probe_count; i++)
		if (memcmp(sim->probes[i].rom, rom, sizeof(rom)) == 0)
			return &sim->probes[i];
	return NULL;
}

struct sim_probe *sim_probe_add(struct sim *sim, uint8_t family, uint64_t serial)
{
	if (sim->probe_count == SIM_MAX_PROBES)
		return NULL;

	struct sim_probe *probe = &sim->probes[sim->probe_count++];
	*probe = (struct sim_probe){.celsius = 20};
	make_rom(probe->rom, family, serial);
	sim_probe_reset(probe);
	return probe;
}

void sim_probe_remove(struct sim *sim, struct sim_probe *probe)
{
	const struct sim_probe *end = &sim->probes[--sim->probe_count];

	memmove(probe, probe + 1, (size_t)(end - probe) * sizeof(*probe));
}

bool sim_probe_is_thermometer(const struct sim_probe *probe)
{
	static const uint8_t families[] = {DS18S20, DS1822, DS18B20, DS1825, DS28EA00};

	return memchr(families, probe->rom[0], sizeof(families));
}

static void seal(struct sim_probe *probe)
{
	probe->scratchpad[CRC] = sim_crc8(probe->scratchpad, CRC);
}

static void record(struct sim_probe *probe, int reading, int count_remain)
{
	probe->scratchpad[0] = (uint16_t)reading & 0xff;
	probe->scratchpad[1] = (uint16_t)reading >> 8;
	probe->scratchpad[COUNT_REMAIN] = count_remain;
	probe->converted_at = NEVER;
	seal(probe);
}

void sim_probe_reset(struct sim_probe *probe)
{
	static const uint8_t fresh[SIM_SCRATCHPAD_BYTES] = {0, 0, 0x4b, 0x46, 0x7f, 0xff, 0, 0x10};
	const uint8_t family = probe->rom[0];

	memcpy(probe->scratchpad, fresh, sizeof(fresh));
	if (family == DS18S20)
		probe->scratchpad[CONFIGURATION] = 0xff;
	if (family == DS1825)
		probe->scratchpad[CONFIGURATION] = 0x70; /* its address pins are grounded */

	probe->listening = false;
	record(probe, 85 * (family == DS18S20 ? 2 : SIXTEENTHS), 0x0c);
}

/* Each bit of resolution that is given up halves the conversion time. */
static int unused_bits(const struct sim_probe *probe)
{
	return (~probe->scratchpad[CONFIGURATION] & RESOLUTION_MASK) >> RESOLUTION_SHIFT;
}

void sim_probe_convert(struct sim_probe *probe, usec_t now)
{
	probe->converted_at = now + (CONVERSION_TIME >> unused_bits(probe));
}

void sim_probe_configure(struct sim_probe *probe, size_t position, uint8_t byte)
{
	const size_t place = HIGH_ALARM + position;

	if (place < CONFIGURATION)
		probe->scratchpad[place] = byte;
	if (place == CONFIGURATION && probe->rom[0] != DS18S20)
		probe->scratchpad[place] ^= (probe->scratchpad[place] ^ byte) & RESOLUTION_MASK;
	seal(probe);
}

static void finish_conversion(struct sim_probe *probe)
{
	const int sixteenths = (int)lround(probe->celsius * SIXTEENTHS);

	if (probe->rom[0] == DS18S20) {
		const int halves = (int)floor(sixteenths / 8.0 + 0.5);
		const int degrees = (int)floor(halves / 2.0);

		record(probe, halves, 12 - (sixteenths - degrees * SIXTEENTHS));
	} else {
		const int reading = sixteenths & -(1 << unused_bits(probe));

		record(probe, reading, SIXTEENTHS - (reading & 0x0f));
	}
}

void sim_probes_settle(struct sim *sim)
{
	for (size_t i = 0; i < sim->probe_count; i++)
		if (sim->probes[i].converted_at <= sim->now)
			finish_conversion(&sim->probes[i]);
}
