#include "alarm.h"

#include <stdlib.h>
#include <sys/timerfd.h>
#include <unistd.h>

#include "orbitalfs/base/util.h"

struct alarm {
	struct loop *loop;
	void (*ring)(void *data);
	void *data;
	int fd;
	struct watch watch; /* has the descriptor only while the alarm is set, to spare the loop */
};

usec_t alarm_now(void)
{
	struct timespec now;

	clock_gettime(CLOCK_BOOTTIME, &now);
	return now.tv_sec * SECOND + now.tv_nsec / 1000;
}

static void handle_expiry(void *data, short revents)
{
	struct alarm *alarm = data;
	uint64_t count;

	if (read(alarm->fd, &count, sizeof(count)) > 0)
		alarm->ring(alarm->data);
}

struct alarm *alarm_create(struct loop *loop, void (*ring)(void *data), void *data)
{
	struct alarm *alarm = CLONE(struct alarm, loop, ring, data);

	if (!alarm)
		return NULL;

	alarm->fd = timerfd_create(CLOCK_BOOTTIME, TFD_NONBLOCK | TFD_CLOEXEC);
	alarm->watch = (struct watch){-1, POLLIN, handle_expiry, alarm};
	if (alarm->fd >= 0 && loop_add_watch(loop, &alarm->watch) == 0)
		return alarm;

	alarm_destroy(alarm);
	return NULL;
}

void alarm_destroy(struct alarm *alarm)
{
	loop_remove_watch(alarm->loop, &alarm->watch);
	if (alarm->fd >= 0)
		close(alarm->fd);
	free(alarm);
}

void alarm_set(struct alarm *alarm, usec_t due)
{
	alarm->watch.fd = due == NEVER ? -1 : alarm->fd;
	if (due == NEVER)
		return;

	const struct itimerspec setting = {
		.it_value = {(time_t)(due / SECOND), (long)(due % SECOND * 1000)}};
	timerfd_settime(alarm->fd, TFD_TIMER_ABSTIME, &setting, NULL);
}
