/* What the status screen can show. */
#pragma once

#include <time.h>

#include "network.h"
#include "orbitalfs/base/span.h"

enum {
	FACT_UNKNOWN = -1,
	MAX_SENSORS = 40,
};

struct sensor {
	bool is_fan;
	char name[8]; /* a fan's number, or the end of a probe's address */
	double value; /* rpm or °C */
};

/* A number that could not be read is FACT_UNKNOWN. */
struct facts {
	char host[65];
	struct addresses addresses;
	struct tm time;
	double load;
	int memory_percent;
	int disk_percent; /* of the root filesystem */
	long uptime_seconds;
	struct sensor sensors[MAX_SENSORS];
	int sensor_count;
	unsigned fans_seen; /* a bit for each fan that has turned */
};

/* Reads all but the addresses and the sensors. */
void facts_read_machine(struct facts *facts);

/*
 * Takes the sensors from the text of the mount's `metrics`, which leaves out a failed reading. An
 * empty fan header also reads 0, so a fan counts only once it has turned.
 */
void facts_parse_sensors(struct facts *facts, struct span metrics);
