/* The workloads whose result is a delay, in milliseconds. */
#include <stdlib.h>
#include <string.h>

#include "bench.h"

enum {
	SAMPLES = 31,
	FLOODS = 3,
	FLOOD_FRAMES = 2000,
	CHANGED_CELLS = 5,
	PROBES = 32,
	HELD_KEY_SAMPLES = 500,
};

/* For one figure: a contender that lags by seconds needs no second try. */
static const usec_t LONG_ENOUGH = 8 * SECOND;

/* So that samples fall across every phase of a poller. */
static void pause_at_random(usec_t least, usec_t spread)
{
	pause_until(clock_now() + least + random() % spread);
}

static int compare(const void *left, const void *right)
{
	return (*(const usec_t *)left > *(const usec_t *)right) -
	       (*(const usec_t *)left < *(const usec_t *)right);
}

double median(usec_t (*sample)(void), size_t most)
{
	usec_t samples[SAMPLES];
	const usec_t deadline = clock_now() + LONG_ENOUGH;
	size_t count = 0;

	do
		samples[count++] = sample();
	while (count < MIN(most, SAMPLES) && clock_now() < deadline);

	qsort(samples, count, sizeof(samples[0]), compare);
	const usec_t middle = samples[count / 2];
	return (double)middle / MSEC;
}

static usec_t time_frame(const struct frame *frame)
{
	show(frame);
	wait_until(is_shown, "a frame");
	return clock_now() - bench.written_at;
}

static usec_t time_small_change(void)
{
	struct frame frame = bench.wanted;
	char *cells = &frame.cells[COLUMNS + 7];

	memset(cells, cells[0] == '1' ? '2' : '1', CHANGED_CELLS);
	return time_frame(&frame);
}

static usec_t sample_latency(void)
{
	pause_at_random(20 * MSEC, 125 * MSEC);
	return time_small_change();
}

double measure_latency(void)
{
	return median(sample_latency, SAMPLES);
}

static bool has_key(void)
{
	return bench.key_at;
}

/* From the moment that the key's byte has crossed the wire. */
static usec_t sample_key(void)
{
	pause_at_random(20 * MSEC, 125 * MSEC);
	bench.key_at = 0;
	sim_press(bench.sim, 0, clock_now());

	const usec_t arrival = bench.sim->now + 10 * SECOND / bench.sim->memory.baud;
	sim_port_pump(&bench.port);
	wait_until(has_key, "a key");
	return bench.key_at - arrival;
}

double measure_key(void)
{
	bench.contender->listen_for_keys();
	pause_until(clock_now() + 200 * MSEC);
	return median(sample_key, SAMPLES);
}

static struct frame random_frame(char first, int choices)
{
	struct frame frame;

	for (int cell = 0; cell < CELLS; cell++)
		frame.cells[cell] = first + random() % choices;
	return frame;
}

/* Letters and digits take turns, so that every cell changes. */
static usec_t sample_screen(void)
{
	const bool shows_letters = bench.wanted.cells[0] >= 'A';
	const struct frame frame = shows_letters ? random_frame('0', 10) : random_frame('A', 26);

	pause_at_random(20 * MSEC, 125 * MSEC);
	return time_frame(&frame);
}

double measure_screen(void)
{
	return median(sample_screen, SAMPLES);
}

/* Full screens of letters, 1 ms apart. The floor is given only the first. */
static void flood(void (*between_frames)(void))
{
	const usec_t began = clock_now();

	for (int i = 1; i <= FLOOD_FRAMES; i++) {
		const struct frame frame = random_frame('A', 26);

		if (i == 1 || !bench.contender->is_floor)
			show(&frame);
		pause_until(began + i * MSEC);
		if (between_frames)
			between_frames();
	}
}

/* The last frame is digits, so that no cell of it is on the glass already. */
static usec_t sample_flood(void)
{
	pause_at_random(20 * MSEC, 125 * MSEC);
	flood(NULL);

	const struct frame last = random_frame('0', 10);
	return time_frame(&last);
}

double measure_flood(void)
{
	return median(sample_flood, FLOODS);
}

/* An output that is switched again and again, each time soon after it has followed. */
static struct {
	bool on;
	usec_t switched_at; /* 0 once it has followed */
	usec_t next_at;
	usec_t worst;
} output;

static bool output_has_followed(void)
{
	if (output.switched_at && (bench.sim->settings[SIM_OUTPUT] != 0) == output.on) {
		output.worst = MAX(output.worst, clock_now() - output.switched_at);
		output.switched_at = 0;
		output.next_at = clock_now() + 50 * MSEC + random() % (50 * MSEC);
	}
	return !output.switched_at;
}

static void switch_output(void)
{
	if (!output_has_followed() || clock_now() < output.next_at)
		return;

	output.on = !output.on;
	output.switched_at = clock_now();
	bench.contender->set_output(output.on);
}

double measure_output(void)
{
	output.next_at = clock_now() + 100 * MSEC;
	bench.observe = output_has_followed;
	flood(switch_output);
	wait_until(output_has_followed, "the output");
	return (double)output.worst / MSEC;
}

void attach_sensors(void)
{
	for (int i = 0; i < PROBES; i++)
		sim_probe_add(bench.sim, 0x28, i + 1);
	for (int i = 0; i < SIM_MAX_FANS; i++)
		bench.sim->fans[i] = (struct sim_fan){.rpm = 1875, .pulses = 2};

	time_load("sensors", PROBES);
}

static void require_polling(void)
{
	if (bench.sim->counters.commands[0xc8] < PROBES ||
	    bench.sim->counters.commands[0xc1] < SIM_MAX_FANS)
		give_up("the sensors were not being polled");
}

/* The module holds its keys back while it is being asked. This is the 99th percentile. */
double measure_key_among_sensors(void)
{
	usec_t samples[HELD_KEY_SAMPLES];

	attach_sensors();
	bench.contender->listen_for_keys();
	bench.sim->counters = (struct sim_counters){0};

	for (size_t i = 0; i < HELD_KEY_SAMPLES; i++)
		samples[i] = sample_key();
	require_polling();

	qsort(samples, HELD_KEY_SAMPLES, sizeof(samples[0]), compare);
	const usec_t percentile = samples[HELD_KEY_SAMPLES * 99 / 100 - 1];
	return (double)percentile / MSEC;
}

/* The slowest small change, less the wire time of its cursor move and its cells. */
static double delay_among_sensors(bool with_searches)
{
	const usec_t wire_time = (4 + CHANGED_CELLS) * (10 * SECOND) / bench.sim->memory.baud;
	usec_t worst = 0;

	attach_sensors();
	bench.sim->counters = (struct sim_counters){0};

	for (int i = 0; i < 600; i++) {
		if (with_searches && i % 200 == 100)
			write_file("mount/onewire_bus/rescan", span_of("1\n"));
		pause_at_random(MSEC, 20 * MSEC);

		const usec_t latency = time_small_change();
		worst = MAX(worst, latency);
	}

	require_polling();
	return (double)(worst - wire_time) / MSEC;
}

double measure_sensors(void)
{
	return delay_among_sensors(false);
}

double measure_search(void)
{
	return delay_among_sensors(true);
}
