/* The control language of orbitalfs-sim(1), for any program that holds a simulated module. */
#pragma once

#include "orbitalfs/sim/sim.h"

struct sim_control {
	struct sim *sim;

	/* Makes the link vanish or return, with 0 or a negative errno. May be NULL. */
	int (*plug)(void *data, bool plugged);
	void *data;
	bool unplugged;
};

/* Runs one command and appends its answer. Afterwards, sim_deadline() may have moved. */
int sim_control_run(struct sim_control *control, struct span command, usec_t now,
		    struct buffer *answer, struct problem *problem);

/* Returns a non-blocking socket for `orbitalfs-sim --ask`. The caller closes and unlinks it. */
int sim_control_listen(const char *path, struct problem *problem);

/* Call when the socket is readable: it answers one request, and never blocks. */
void sim_control_serve(struct sim_control *control, int socket_fd, usec_t now);

/* The client's side. */
int sim_control_ask(const char *path, struct span command, struct buffer *answer,
		    struct problem *problem);
