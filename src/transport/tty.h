/* Settings on a terminal's descriptor, alike for real ports and ptys. */
#pragma once

#include <stdbool.h>
#include <stddef.h>

/* Takes the lock. -EBUSY if another has that or has made the port exclusive, even for root. */
int tty_lock(int fd);

bool tty_has_modem_lines(int fd);

/* Raw 8N1, with no flow control and no regard for the modem lines. Drops stale input. */
int tty_make_raw(int fd);

/* Any rate. Waits for the UART's own few bytes if nothing else is queued. */
int tty_set_rate(int fd, unsigned rate);

/* The rate at which the hardware really runs, or 0 if unknown. */
unsigned tty_real_rate(int fd);

/* True if this changed the setting, which not every driver has. */
bool tty_set_low_latency(int fd, bool low);

/* How many bytes the driver has yet to send. */
size_t tty_queued(int fd);

/* Discards them, since close() would wait half a minute for a port that is stuck. */
void tty_drop_queued(int fd);
