/* UNIX sockets by path. Each returns a descriptor or a negative errno, with `problem` set. */
#pragma once

#include "orbitalfs/base/problem.h"

/* Non-blocking, and listening if it is a stream. Replaces a socket that nobody serves any more. */
int sim_endpoint_serve(const char *path, int type, struct problem *problem);

int sim_endpoint_connect(const char *path, int type, struct problem *problem);
