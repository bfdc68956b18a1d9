/* What the serial and USB transports share: both end in an 8N1 line. */
#pragma once

#include "orbitalfs/transport/transport.h"

usec_t baud_byte_time(const struct transport *transport);

/* Refuses a rate that the hardware misses by more than 3%. `made` is 0 if it has none near. */
int baud_check(unsigned wanted, unsigned made, struct problem *problem);
