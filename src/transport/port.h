/* A serial port or pty, held for our use alone. */
#pragma once

#include "orbitalfs/base/problem.h"

struct port {
	int fd;                  /* non-blocking; -1 while closed */
	struct sp_port *library; /* owns `fd`; NULL where libserialport does not know the path */
	bool is_pty;
	bool exclusive;
	bool latency_lowered;
};

/* Leaves it raw, at whatever rate it had. Fails as a transport's `open` does. */
int port_open(struct port *port, const char *path, struct problem *problem);

/* Harmless when closed. */
void port_close(struct port *port);
