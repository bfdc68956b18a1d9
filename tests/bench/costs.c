/* The workloads whose result is what something costs: bytes, wake-ups, memory or processor time. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum {
	DASHBOARD_FRAMES = 30,
	IDLE_SECONDS = 10,
	ECHOES = 10000,
	PAGES = 64,
	WRITERS = 100,
	WRITES_EACH = 500,
	USUAL_ROUNDS = 500,
};

/* A clock, a load bar, a temperature, a fan and network rates, as a status script draws them. */
static struct frame dashboard(int second)
{
	const int load = 20 + (int)(random() % 60);
	const int tenths = 412 + second / 4;
	const int rpm = 1850 + second / 2 * 7 % 50;
	const int down = (int)(random() % 2000);
	const int up = (int)(random() % 100);
	char text[4 * CELLS];
	struct frame frame;

	snprintf(text, sizeof(text),
		 "server      12:%02d:%02d"
		 "CPU %3d%% [%-9.*s]"
		 "%2d.%d C      %4d rpm"
		 "down %4dk  up %4dk",
		 (second + 45) / 60, (second + 45) % 60, load, load / 11, "#########", tenths / 10,
		 tenths % 10, rpm, down, up);
	memcpy(frame.cells, text, CELLS);
	return frame;
}

static void show_dashboard(int count)
{
	for (int second = 0; second < count; second++) {
		const struct frame frame = dashboard(second);

		show(&frame);
		wait_until(is_shown, "a frame");
		pause_until(bench.written_at + 150 * MSEC);
	}
}

double measure_bytes(void)
{
	const uint64_t before = bench.sim->counters.received;

	show_dashboard(DASHBOARD_FRAMES);
	return (double)(bench.sim->counters.received - before);
}

double measure_idle(void)
{
	const struct statistic sleeps = {"task/*/status", "voluntary_ctxt_switches:"};
	const double before = server_total(sleeps);

	pause_until(clock_now() + IDLE_SECONDS * SECOND);
	return (server_total(sleeps) - before) / IDLE_SECONDS;
}

double measure_memory(void)
{
	show_dashboard(DASHBOARD_FRAMES / 3);
	return server_total((struct statistic){"smaps_rollup", "Pss:"}) / 1024;
}

static usec_t sample_echoes(void)
{
	return time_load("echoes", ECHOES);
}

double measure_echo(void)
{
	return ECHOES * 1000 / median(sample_echoes, 5);
}

double measure_writers(void)
{
	time_load("pages", PAGES);
	const usec_t took = time_load("writers", WRITES_EACH);

	/* Every writer ends with this line, so it is there whichever page has its turn. */
	memset(bench.wanted.cells, ' ', CELLS);
	memcpy(bench.wanted.cells, "done", strlen("done"));
	if (!bench.contender->is_floor)
		wait_until(is_shown, "the writers' last line");
	return (double)WRITERS * WRITES_EACH * SECOND / (double)took;
}

/* Heap and stack alone, since the share of a library changes as other programs come and go. */
double measure_growth(void)
{
	const struct statistic own_memory = {"smaps_rollup", "Pss_Anon:"};

	attach_sensors();
	time_load("mixture", USUAL_ROUNDS);
	const double before = server_total(own_memory);

	time_load("mixture", 10 * USUAL_ROUNDS);
	return server_total(own_memory) - before;
}
