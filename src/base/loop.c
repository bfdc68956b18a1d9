#include "orbitalfs/base/loop.h"

#include <errno.h>
#include <time.h>

#include "orbitalfs/base/util.h"

int loop_add_watch(struct loop *loop, struct watch *watch)
{
	for (size_t i = 0; i < LOOP_MAX_WATCHES; i++) {
		if (!loop->watches[i]) {
			loop->watches[i] = watch;
			return 0;
		}
	}
	return -EMFILE;
}

void loop_remove_watch(struct loop *loop, const struct watch *watch)
{
	for (size_t i = 0; i < LOOP_MAX_WATCHES; i++)
		if (loop->watches[i] == watch)
			loop->watches[i] = NULL;
}

usec_t loop_next_due(const struct loop *loop)
{
	return loop->timers ? loop->timers->due : NEVER;
}

void loop_expire_timers(struct loop *loop)
{
	const usec_t now = clock_now();

	while (loop->timers && loop->timers->due <= now) {
		struct timer *timer = loop->timers;

		timer_cancel(timer);
		timer->expire(timer->data);
	}
}

static int wait_for_work(struct pollfd *fds, size_t count, usec_t due)
{
	const usec_t now = clock_now();
	const usec_t delay = MAX(due - now, 0);
	const struct timespec timeout = {delay / SECOND, delay % SECOND * 1000};

	if (ppoll(fds, count, due == NEVER ? NULL : &timeout, NULL) < 0 && errno != EINTR)
		return -errno;
	return 0;
}

int loop_dispatch_until(struct loop *loop, usec_t deadline)
{
	struct pollfd fds[LOOP_MAX_WATCHES];
	size_t count = 0;

	for (size_t i = 0; i < LOOP_MAX_WATCHES; i++) {
		const struct watch *watch = loop->watches[i];

		fds[i] = (struct pollfd){.fd = -1};
		if (watch) {
			fds[i] = (struct pollfd){.fd = watch->fd, .events = watch->events};
			count = i + 1;
		}
	}

	const int error = wait_for_work(fds, count, MIN(loop_next_due(loop), deadline));
	if (error)
		return error;

	/* Input first: after a stall, a reply that is waiting must beat its deadline. */
	for (size_t i = 0; i < count; i++) {
		const struct watch *watch = loop->watches[i];

		if (fds[i].revents && watch && watch->fd == fds[i].fd)
			watch->handle(watch->data, fds[i].revents);
	}
	loop_expire_timers(loop);
	return 0;
}

void timer_init(struct timer *timer, struct loop *loop, void (*expire)(void *data), void *data)
{
	*timer = (struct timer){.loop = loop, .expire = expire, .data = data, .due = NEVER};
}

void timer_set(struct timer *timer, usec_t due)
{
	struct timer **place = &timer->loop->timers;

	timer_cancel(timer);
	if (due == NEVER)
		return;

	while (*place && (*place)->due <= due)
		place = &(*place)->next;
	timer->due = due;
	timer->next = *place;
	*place = timer;
}

void timer_set_after(struct timer *timer, usec_t delay)
{
	timer_set(timer, clock_now() + delay);
}

void timer_cancel(struct timer *timer)
{
	struct timer **place = &timer->loop->timers;

	while (*place && *place != timer)
		place = &(*place)->next;
	if (*place)
		*place = timer->next;
	timer->due = NEVER;
}

bool timer_is_set(const struct timer *timer)
{
	return timer->due != NEVER;
}
