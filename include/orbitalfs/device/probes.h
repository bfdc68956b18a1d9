/* What is on the 1-Wire bus. All thermometers convert at once, and are then read one by one. */
#pragma once

#include "orbitalfs/device/query.h"
#include "orbitalfs/device/reading.h"
#include "orbitalfs/protocol/onewire.h"

enum { MAX_PROBES = 32 };

struct probe {
	char name[ONEWIRE_NAME_SIZE]; /* empty in a free place */
	struct rom_code rom;
	int number; /* a thermometer's, for good and from 1; else 0 */
	int misses; /* searches in a row that did not find it */
	bool converted;
	struct reading temperature;
};

struct probes {
	struct probe list[MAX_PROBES];
	usec_t interval;
	usec_t search_at;
	usec_t convert_at;
	usec_t read_at;
	int silent_searches;
	uint32_t last_search; /* the hash of its reply */
	bool confirming;
	bool searched;
	bool has_bridge;
	struct probe *asking;
};

extern const struct asker probes_asker;

void probes_init(struct probes *probes);
const struct probe *probes_find(const struct probes *probes, const struct rom_code *rom);
void probes_rescan(struct device *device);
void probes_set_interval(struct device *device, usec_t interval);

/* Voids the readings, and starts again with a search. */
void probes_forget(struct probes *probes);
