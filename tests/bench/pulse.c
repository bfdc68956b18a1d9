/* How far a timed output's length at the pin is from the length that was asked for. */
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum { PULSES = 80 }; /* enough to last longer than a refresh */

static const usec_t LENGTH = 100 * MSEC;
static const usec_t FRAME_GAP = 2 * MSEC;

static usec_t rose_at;
static usec_t fell_at;

static bool note_edges(void)
{
	const bool is_on = bench.sim->settings[SIM_OUTPUT];

	if (is_on && !rose_at)
		rose_at = clock_now();
	if (!is_on && rose_at && !fell_at)
		fell_at = clock_now();
	return fell_at;
}

static void show_another_frame(void)
{
	static int count;
	struct frame frame;

	memset(frame.cells, 'a' + count++ % 26, CELLS);
	show(&frame);
}

/* Returns the worst error, in milliseconds. */
static double time_pulses(bool flood)
{
	usec_t worst = 0;

	bench.observe = note_edges;
	for (int i = 0; i < PULSES; i++) {
		const usec_t began = clock_now();
		const usec_t next = began + LENGTH + 20 * MSEC + random() % (20 * MSEC);

		rose_at = fell_at = 0;
		write_file("mount/gpo/1", span_of("on for 0.1\n"));
		while (!fell_at || clock_now() < next) {
			if (clock_now() > began + 30 * SECOND)
				give_up("waited in vain for a pulse");
			if (flood)
				show_another_frame();
			pause_until(clock_now() + FRAME_GAP);
		}

		const usec_t error = llabs(fell_at - rose_at - LENGTH);
		worst = MAX(worst, error);
	}
	bench.observe = NULL;
	return (double)worst / MSEC;
}

double measure_pulse(void)
{
	return time_pulses(false);
}

double measure_pulse_in_flood(void)
{
	return time_pulses(true);
}
