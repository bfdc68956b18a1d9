/* The floor: the program writes to the port itself, and never sends a byte that it could spare. */
#include <fcntl.h>
#include <string.h>
#include <termios.h>
#include <unistd.h>

#include "bench.h"

enum {
	HOME_LENGTH = 2,
	MOVE_LENGTH = 4,
};

/* Bytes to send, and where they leave the cursor. */
struct plan {
	uint8_t bytes[CELLS * (MOVE_LENGTH + 1) + HOME_LENGTH];
	int length;
	int cursor;
};

static int port;
static int cursor;

static void transmit(const void *bytes, size_t count)
{
	if (write(port, bytes, count) != (ssize_t)count)
		give_up("the port did not take %zu bytes", count);
}

static void add(struct plan *plan, const void *bytes, int count)
{
	memcpy(&plan->bytes[plan->length], bytes, count);
	plan->length += count;
}

/* Gets there by writing the cells on the way, from here or from home, or else by a move. */
static void draw_cell(struct plan *plan, const struct frame *frame, int cell)
{
	const int ahead = (cell - plan->cursor + CELLS) % CELLS;

	if (HOME_LENGTH + cell < MIN(ahead, MOVE_LENGTH)) {
		add(plan, "\xfe\x48", HOME_LENGTH);
		plan->cursor = 0;
	} else if (ahead >= MOVE_LENGTH) {
		add(plan, (uint8_t[]){0xfe, 0x47, cell % COLUMNS + 1, cell / COLUMNS + 1},
		    MOVE_LENGTH);
		plan->cursor = cell;
	}

	do {
		add(plan, &frame->cells[plan->cursor], 1);
		plan->cursor = (plan->cursor + 1) % CELLS;
	} while (plan->cursor != (cell + 1) % CELLS);
}

static struct plan plan_tour(const struct frame *from, const struct frame *to, int first,
			     bool clears)
{
	struct plan plan = {.cursor = clears ? 0 : cursor};

	if (clears)
		add(&plan, "\xfe\x58", HOME_LENGTH);

	for (int i = 0; i < CELLS; i++) {
		const int cell = (first + i) % CELLS;

		if (to->cells[cell] != (clears ? ' ' : from->cells[cell]))
			draw_cell(&plan, to, cell);
	}
	return plan;
}

/* Tries a tour of the changed cells from every starting point, with and without a clear. */
static void show_frame(const struct frame *from, const struct frame *to)
{
	struct plan best = plan_tour(from, to, 0, true);

	for (int first = 0; first < CELLS; first++) {
		const struct plan plan = plan_tour(from, to, first, false);

		if (plan.length < best.length)
			best = plan;
	}

	/* Planning is no part of the floor. */
	bench.written_at = clock_now();
	transmit(best.bytes, best.length);
	cursor = best.cursor;
}

static void start(const char *name)
{
	static const char wrap_without_scrolling[] = "\xfe\x43\xfe\x52\xfe\x58";
	struct termios settings;

	port = open("port", O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (bench.workload->is_fast &&
	    (tcgetattr(port, &settings) || cfsetspeed(&settings, B115200) ||
	     tcsetattr(port, TCSANOW, &settings)))
		give_up("cannot set the port's rate");
	transmit(wrap_without_scrolling, strlen(wrap_without_scrolling));
}

static void set_output(bool on)
{
	transmit(on ? "\xfe\x57\x01" : "\xfe\x56\x01", 3);
}

static void listen_for_keys(void)
{
	watch_input(port, note_key);
}

const struct contender direct = {"direct", true, start, show_frame, set_output, listen_for_keys};
