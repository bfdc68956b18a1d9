/* The one event loop. Watches and timers live in their owners, so nothing here allocates. */
#pragma once

#include <poll.h>
#include <stdbool.h>

#include "orbitalfs/base/clock.h"

enum { LOOP_MAX_WATCHES = 16 };

struct watch {
	int fd;
	short events; /* as for poll(); may be changed at any time */
	void (*handle)(void *data, short revents);
	void *data;
};

struct timer {
	struct loop *loop;
	void (*expire)(void *data);
	void *data;
	usec_t due; /* NEVER while it is not set */
	struct timer *next;
};

/* Ready for use when zeroed. */
struct loop {
	struct watch *watches[LOOP_MAX_WATCHES];
	struct timer *timers; /* soonest first */
};

/* A handler may add or remove any watch, its own included. Removing twice is harmless. */
int loop_add_watch(struct loop *loop, struct watch *watch);
void loop_remove_watch(struct loop *loop, const struct watch *watch);

/* Sleeps until a watch or a timer has work, and does that work; or else until `deadline`. */
int loop_dispatch_until(struct loop *loop, usec_t deadline);
#define loop_dispatch(loop) loop_dispatch_until(loop, NEVER)

usec_t loop_next_due(const struct loop *loop);
void loop_expire_timers(struct loop *loop);

void timer_init(struct timer *timer, struct loop *loop, void (*expire)(void *data), void *data);

/* Fires once, at a moment on clock_now()'s clock, in place of any earlier setting. */
void timer_set(struct timer *timer, usec_t due);
void timer_set_after(struct timer *timer, usec_t delay);
void timer_cancel(struct timer *timer);
bool timer_is_set(const struct timer *timer);
