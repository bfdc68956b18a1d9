/*
 * A timer on the clock that counts from boot. Unlike the loop's timers, it goes on while the host
 * is suspended. Setting the date does not move it, and it means the same to the next daemon.
 */
#pragma once

#include "orbitalfs/base/loop.h"

usec_t alarm_now(void);

/* Returns NULL when out of memory or descriptors. */
struct alarm *alarm_create(struct loop *loop, void (*ring)(void *data), void *data);
void alarm_destroy(struct alarm *alarm);

/* Rings once, at a moment on alarm_now()'s clock or NEVER, in place of any earlier setting. */
void alarm_set(struct alarm *alarm, usec_t due);
