#pragma once

#include <stdint.h>

/* Microseconds: a duration, or a moment on the monotonic clock. */
typedef int64_t usec_t;

#define MSEC ((usec_t)1000)
#define SECOND (1000 * MSEC)
#define HOUR (3600 * SECOND)
#define NEVER INT64_MAX

usec_t clock_now(void);

/* Seconds since 1970, for what has to outlast a reboot. */
int64_t clock_calendar(void);
