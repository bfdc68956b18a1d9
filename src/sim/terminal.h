/* The module on the user's terminal, with the keyboard as its keypad. */
#pragma once

#include <sys/ioctl.h>
#include <termios.h>

#include "orbitalfs/base/loop.h"
#include "orbitalfs/sim/port.h"

struct sim_terminal {
	struct sim_port *port;
	struct termios saved;
	bool has_keyboard;
	struct watch keyboard;
	struct timer timer;
	uint32_t shown_hash;
	struct buffer next;
};

void sim_terminal_init(struct sim_terminal *terminal, struct sim_port *port);
void sim_terminal_finish(struct sim_terminal *terminal);

/* panel.c: the whole view, with colours, as large as the terminal allows. */
void sim_format_panel(const struct sim *sim, const char *port, struct winsize size,
		      struct buffer *out);
