/* Being a daemon: the background, signals, and systemd. */
#pragma once

#include "orbitalfs/base/loop.h"
#include "orbitalfs/base/problem.h"

struct service {
	int starter; /* the pipe to the process that waits for the files to be usable, or -1 */
	struct watch signals;
	int stop_requests;
	struct timer watchdog;
	usec_t watchdog_period;
};

enum { SERVICE_IS_DAEMON = -1000 };

/* Forks. The parent waits for the child to be ready or to fail, and returns an exit status. */
int service_detach(struct service *service);

/* Before any thread is started, so that none takes the signals. */
int service_init(struct service *service, struct loop *loop, struct problem *problem);

/* An ordinary user may have been lent the right to mount, and has no more use for it. */
void service_drop_capabilities(void);

void service_ready(struct service *service);
