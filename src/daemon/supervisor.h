/*
 * systemd's notification protocol, as sd_notify(3) gives it. libsystemd and the libraries that it
 * brings would nearly double the daemon's memory for the sake of one datagram.
 */
#pragma once

#include "orbitalfs/base/clock.h"

/* Does nothing without a supervisor, and never blocks. */
void supervisor_notify(const char *state);

/* Has the supervisor hold a copy of one descriptor through restarts, in place of the last. */
void supervisor_keep_open(int fd);

/* 0 if there is no watchdog. */
usec_t supervisor_watchdog_period(void);
