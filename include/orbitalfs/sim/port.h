/* The host's end of the wire, in real time: a pseudo-terminal or a UNIX socket. */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/sim/sim.h"

struct sim_port {
	struct sim *sim;
	struct loop *loop;
	const char *link_path;
	const char *socket_path;

	bool open;
	char name[64];
	int slave; /* held open, so that the pty outlives its clients */
	struct watch line;
	struct watch listener;
	struct watch opens; /* inotify on the pty, since opening a port resets some modules */
	struct timer timer;
	usec_t drained_at;
};

/* Either path may be NULL. With neither, there is a pty and no link to it. */
void sim_port_init(struct sim_port *port, struct sim *sim, struct loop *loop, const char *link_path,
		   const char *socket_path);

int sim_port_open(struct sim_port *port, struct problem *problem);
void sim_port_close(struct sim_port *port);

/* Moves bytes both ways, and sets the timer. Call it after doing anything to the module. */
void sim_port_pump(struct sim_port *port);

/* What a client opens. */
const char *sim_port_path(const struct sim_port *port);

/* pty.c, apart because the kernel's termios cannot share a file with the C library's. */
int sim_pty_open(int *slave, char *name, size_t size);
int sim_pty_baud(int fd);
