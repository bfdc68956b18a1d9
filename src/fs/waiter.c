#include "waiter.h"

#include <errno.h>

static void answer_all(void *data)
{
	struct fs *fs = data;
	struct waiter **place = &fs->waiters;

	while (*place) {
		struct waiter *waiter = *place;

		if (waiter->answer(waiter)) {
			*place = waiter->next;
			free(waiter);
		} else {
			place = &waiter->next;
		}
	}
}

void waiters_init(struct fs *fs)
{
	timer_init(&fs->waiter_timer, fs->loop, answer_all, fs);
}

/* libfuse may call this with the request locked, so the answer has to come later. */
static void on_interrupt(fuse_req_t request, void *data)
{
	struct waiter *waiter = data;

	waiter->interrupted = true;
	waiters_wake(fuse_req_userdata(request));
}

void waiter_start(const struct waiter *waiter)
{
	struct fs *fs = fuse_req_userdata(waiter->request);

	if (waiter->answer(waiter))
		return;

	struct waiter *copy = memory_clone(waiter, sizeof(*waiter));
	if (!copy) {
		fuse_reply_err(waiter->request, ENOMEM);
		return;
	}

	copy->next = fs->waiters;
	fs->waiters = copy;
	fuse_req_interrupt_func(copy->request, on_interrupt, copy);
}

void waiters_wake(struct fs *fs)
{
	if (fs->waiters)
		timer_set(&fs->waiter_timer, 0);
}

void waiters_wake_at(struct fs *fs, usec_t due)
{
	timer_set(&fs->waiter_timer, MIN(fs->waiter_timer.due, due));
}

void waiters_interrupt_all(struct fs *fs)
{
	for (struct waiter *waiter = fs->waiters; waiter; waiter = waiter->next)
		waiter->interrupted = true;
	answer_all(fs);
	timer_cancel(&fs->waiter_timer);
}

/* A poller is kept after it has been woken: epoll with EPOLLET does not ask again. */
void pollers_wake(struct fs *fs, const struct node *node)
{
	for (const struct handle *handle = fs->handles; handle; handle = handle->next)
		if (handle->poller &&
		    (node ? handle->node == node : handle->node->file->flags & FILE_STREAM))
			fuse_lowlevel_notify_poll(handle->poller);
}

void streams_wake(struct fs *fs)
{
	waiters_wake(fs);
	pollers_wake(fs, NULL);
}
