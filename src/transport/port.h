/* A serial port or pty, held for our use alone. */
#pragma once

#include "orbitalfs/base/problem.h"

struct port {
	int fd;                  /* non-blocking; -1 while closed */
	struct sp_port *library; /* owns `fd`; NULL for a tty that libserialport cannot open */
	bool is_pty;
	bool exclusive;
	bool latency_lowered;
};

/* Leaves it raw, at whatever rate it had. Fails as a transport's `open` does. */
int port_open(struct port *port, const char *path, struct problem *problem);

/* Asks the driver to pass input on at once. Closing undoes it. */
void port_lower_latency(struct port *port);

/* Harmless when closed. */
void port_close(struct port *port);
