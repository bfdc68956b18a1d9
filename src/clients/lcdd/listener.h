/* The sockets on which clients connect. */
#pragma once

#include "orbitalfs/base/problem.h"

#define DEFAULT_ADDRESS "127.0.0.1:13666"

enum { FIRST_INHERITED_SOCKET = 3 };

/* How many sockets systemd has passed, from FIRST_INHERITED_SOCKET on. */
int listener_count_inherited(void);

/* Takes ADDRESS:PORT or [ADDRESS]:PORT, and returns a socket. -EINVAL means that it is neither. */
int listener_open(const char *address, struct problem *problem);

/* Logs where the socket listens, with a warning if other machines can reach it. */
void listener_log(int socket);
