#include "terminal.h"

#include <stdio.h>
#include <unistd.h>

/* The other screen, without a cursor and without wrapping; and back. */
static const char ENTER[] = "\033[?1049h\033[?25l\033[?7l";
static const char LEAVE[] = "\033[?7h\033[?25h\033[?1049l";

static const usec_t FRAME = 40 * MSEC;

static void draw(void *data)
{
	struct sim_terminal *terminal = data;
	const struct sim_port *port = terminal->port;
	struct buffer *next = &terminal->next;
	struct winsize size = {0};

	ioctl(STDOUT_FILENO, TIOCGWINSZ, &size);
	buffer_clear(next);
	buffer_printf(next, "\033[H");
	sim_format_panel(port->sim, port->open ? sim_port_path(port) : "unplugged", size, next);
	buffer_printf(next, "\033[J\033[%d;%dH", size.ws_row, size.ws_col);

	const uint32_t hash = span_hash(buffer_span(next));
	if (hash != terminal->shown_hash) {
		fwrite(next->bytes, 1, next->length, stdout);
		fflush(stdout);
	}

	terminal->shown_hash = hash;
	timer_set_after(&terminal->timer, FRAME);
}

static void handle_keyboard(void *data, short revents)
{
	struct sim_terminal *terminal = data;
	char typed[64];
	const ssize_t count = read(STDIN_FILENO, typed, sizeof(typed));

	if (count <= 0)
		loop_remove_watch(terminal->port->loop, &terminal->keyboard);

	/* Arrows and function keys end in letters, which are not presses. */
	for (ssize_t i = 0; i < count && typed[i] != '\033'; i++)
		sim_press(terminal->port->sim, sim_key_named(typed[i]), clock_now());
	sim_port_pump(terminal->port);
}

static void take_keyboard(struct sim_terminal *terminal)
{
	struct termios raw = terminal->saved;

	raw.c_lflag &= ~(ICANON | ECHO);
	raw.c_cc[VMIN] = 1;
	raw.c_cc[VSUSP] = _POSIX_VDISABLE;
	tcsetattr(STDIN_FILENO, TCSANOW, &raw);

	terminal->keyboard = (struct watch){STDIN_FILENO, POLLIN, handle_keyboard, terminal};
	loop_add_watch(terminal->port->loop, &terminal->keyboard);
}

void sim_terminal_init(struct sim_terminal *terminal, struct sim_port *port)
{
	*terminal = (struct sim_terminal){.port = port};

	/* Touching the keyboard from the background would stop the process. */
	terminal->has_keyboard = tcgetpgrp(STDIN_FILENO) == getpgrp() &&
				 tcgetattr(STDIN_FILENO, &terminal->saved) == 0;
	if (terminal->has_keyboard)
		take_keyboard(terminal);

	fputs(ENTER, stdout);
	timer_init(&terminal->timer, port->loop, draw, terminal);
	draw(terminal);
}

void sim_terminal_finish(struct sim_terminal *terminal)
{
	if (!terminal->port)
		return;

	if (terminal->has_keyboard)
		tcsetattr(STDIN_FILENO, TCSANOW, &terminal->saved);
	fputs(LEAVE, stdout);
	fflush(stdout);

	loop_remove_watch(terminal->port->loop, &terminal->keyboard);
	timer_cancel(&terminal->timer);
	buffer_finish(&terminal->next);
}
