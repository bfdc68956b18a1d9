#include "facts.h"

#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <sys/utsname.h>
#include <unistd.h>

#include "mount.h"
#include "orbitalfs/base/clock.h"
#include "orbitalfs/base/parse.h"

enum { PROBE_NAME_DIGITS = 6 };

static void read_host(struct facts *facts)
{
	struct utsname system = {0};

	uname(&system);
	snprintf(facts->host, sizeof(facts->host), "%s",
		 system.nodename[0] ? system.nodename : "(no name)");

	for (char *c = facts->host; *c; c++)
		if ((unsigned char)*c < ' ')
			*c = '?';
}

/* The number after `label`, in a file whose lines begin with one. */
static double find_number(struct span text, const char *label)
{
	struct problem ignored;
	struct span line;
	double number = FACT_UNKNOWN;

	while (span_take_line(&text, &line))
		if (span_is(span_take_word(&line, " "), label))
			parse_decimal(span_take_word(&line, " "), 0, 1e18, &number, &ignored);
	return number;
}

static int read_memory_percent(void)
{
	struct buffer text = {0};

	mount_read(AT_FDCWD, "/proc/meminfo", &text);
	const double total = find_number(buffer_span(&text), "MemTotal:");
	const double available = find_number(buffer_span(&text), "MemAvailable:");
	buffer_finish(&text);

	if (total <= 0 || available < 0)
		return FACT_UNKNOWN;
	return (int)(100 * (total - available) / total + 0.5);
}

/* As df counts: without the blocks that are kept for root, and rounded up. */
static int read_disk_percent(void)
{
	struct statvfs disk;

	if (statvfs("/", &disk) < 0)
		return FACT_UNKNOWN;

	const uint64_t used = disk.f_blocks - disk.f_bfree;
	const uint64_t total = used + disk.f_bavail;
	return total ? (int)((100 * used + total - 1) / total) : FACT_UNKNOWN;
}

void facts_read_machine(struct facts *facts)
{
	const time_t now = (time_t)clock_calendar();
	struct timespec uptime;

	read_host(facts);
	tzset();
	localtime_r(&now, &facts->time);
	if (getloadavg(&facts->load, 1) != 1)
		facts->load = FACT_UNKNOWN;
	facts->memory_percent = read_memory_percent();
	facts->disk_percent = read_disk_percent();
	facts->uptime_seconds =
		clock_gettime(CLOCK_BOOTTIME, &uptime) < 0 ? FACT_UNKNOWN : (long)uptime.tv_sec;
}

/* A sample is NAME{device="DEVICE",LABEL="ID"} VALUE, where DEVICE holds no quote. */
static bool parse_sample(struct span line, struct span *id, double *value)
{
	struct problem ignored;

	for (int i = 0; i < 4; i++)
		*id = span_take_word(&line, "\"");
	span_take_word(&line, " ");
	return parse_decimal(line, -1e6, 1e6, value, &ignored) == 0;
}

static bool fan_has_turned(struct facts *facts, struct span id, double rpm)
{
	struct problem ignored;
	int number;

	if (parse_number(id, 0, 31, &number, &ignored))
		return false;
	if (rpm > 0)
		facts->fans_seen |= 1U << number;
	return facts->fans_seen & 1U << number;
}

static void add_sensors(struct facts *facts, struct span metrics, const char *name, bool are_fans)
{
	struct span line;
	struct span id;
	double value;

	while (facts->sensor_count < MAX_SENSORS && span_take_line(&metrics, &line)) {
		if (!span_starts_with(line, name) || !parse_sample(line, &id, &value) ||
		    (are_fans && !fan_has_turned(facts, id, value)))
			continue;

		struct sensor *sensor = &facts->sensors[facts->sensor_count++];
		id = span_after(id, id.length - MIN(id.length, PROBE_NAME_DIGITS));
		*sensor = (struct sensor){.is_fan = are_fans, .value = value};
		snprintf(sensor->name, sizeof(sensor->name), "%.*s", (int)id.length, id.bytes);
	}
}

void facts_parse_sensors(struct facts *facts, struct span metrics)
{
	facts->sensor_count = 0;
	add_sensors(facts, metrics, "orbitalfs_temperature_celsius{", false);
	add_sensors(facts, metrics, "orbitalfs_fan_rpm{", true);
}
