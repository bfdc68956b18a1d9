/* A key's way through orbitalfs-ask to the glass, in a list of 10,000 items. */
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench.h"

enum {
	ITEMS = 10000,
	SAMPLES = 31,
	DOWN_KEY = 1, /* B */
};

static int chosen = 1;

static pid_t start_menu(void)
{
	struct buffer items = {0};

	for (int i = 1; i <= ITEMS; i++)
		buffer_printf(&items, "Item %05d\n", i);
	write_file("items", buffer_span(&items));
	buffer_finish(&items);
	write_file("mount/keypad/map", span_of("A up\nB down\nC enter\n"));

	const pid_t child = fork();
	if (child < 0)
		give_up("cannot start orbitalfs-ask");
	if (child > 0)
		return child;

	prctl(PR_SET_PDEATHSIG, SIGTERM);
	prctl(PR_SET_TIMERSLACK, 50000);
	execlp("sh", "sh", "-c", "exec orbitalfs-ask choose --mount mount <items", NULL);
	_exit(EXIT_FAILURE);
}

static bool row_shows(int row, int item)
{
	struct buffer text = {0};

	buffer_printf(&text, "Item %05d", item);
	const bool shows = memcmp(&bench.sim->glass.cells[row][1], text.bytes, text.length) == 0;
	buffer_finish(&text);
	return shows;
}

/* Once the marker is in the last row, each key scrolls all four. */
static bool list_has_followed(void)
{
	const int top = MAX(chosen - ROWS + 1, 1);

	for (int row = 0; row < ROWS; row++)
		if (!row_shows(row, top + row))
			return false;
	return true;
}

/* The whole delay, less the wire time of the key's byte and of the bytes that redrew the list. */
static usec_t sample_menu(void)
{
	pause_until(clock_now() + 50 * MSEC + random() % (100 * MSEC));

	const uint64_t received_before = bench.sim->counters.received;
	const usec_t pressed_at = clock_now();

	chosen++;
	sim_press(bench.sim, DOWN_KEY, pressed_at);
	sim_port_pump(&bench.port);
	wait_until(list_has_followed, "the list");

	const usec_t bytes = 1 + (usec_t)(bench.sim->counters.received - received_before);
	return clock_now() - pressed_at - bytes * 10 * SECOND / bench.sim->memory.baud;
}

double measure_menu(void)
{
	const pid_t menu = start_menu();

	wait_until(list_has_followed, "the menu");
	while (chosen < ROWS)
		sample_menu();

	const double delay = median(sample_menu, SAMPLES);
	kill(menu, SIGTERM);
	waitpid(menu, NULL, 0);
	return delay;
}
