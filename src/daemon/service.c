#include "service.h"

#include <errno.h>
#include <fcntl.h>
#include <linux/capability.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "orbitalfs/base/log.h"
#include "supervisor.h"

int service_detach(struct service *service)
{
	int ends[2];
	char byte;
	const pid_t child = pipe2(ends, O_CLOEXEC) < 0 ? -1 : fork();

	if (child < 0) {
		log_error("cannot go into the background (%s); try -f", strerror(errno));
		return EXIT_FAILURE;
	}
	if (child == 0) {
		close(ends[0]);
		service->starter = ends[1];
		return SERVICE_IS_DAEMON;
	}

	close(ends[1]);
	const bool ready = read(ends[0], &byte, 1) == 1;
	close(ends[0]);
	return ready ? EXIT_SUCCESS : EXIT_FAILURE;
}

static void handle_signal(void *data, short revents)
{
	struct service *service = data;
	struct signalfd_siginfo signal;

	if (read(service->signals.fd, &signal, sizeof(signal)) > 0)
		service->stop_requests++;
}

static void feed_watchdog(void *data)
{
	struct service *service = data;

	supervisor_notify("WATCHDOG=1");
	timer_set_after(&service->watchdog, service->watchdog_period / 2);
}

int service_init(struct service *service, struct loop *loop, struct problem *problem)
{
	struct sigaction hangup;
	sigset_t signals;

	timer_init(&service->watchdog, loop, feed_watchdog, service);

	sigemptyset(&signals);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	if (sigaction(SIGHUP, NULL, &hangup) == 0 && hangup.sa_handler != SIG_IGN)
		sigaddset(&signals, SIGHUP);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	signal(SIGPIPE, SIG_IGN);
	signal(SIGXFSZ, SIG_IGN);

	service->signals = (struct watch){signalfd(-1, &signals, SFD_NONBLOCK | SFD_CLOEXEC),
					  POLLIN, handle_signal, service};
	const int error =
		service->signals.fd < 0 ? -errno : loop_add_watch(loop, &service->signals);
	return error ? problem_set(problem, error, "cannot catch signals: %s", strerror(-error))
		     : 0;
}

void service_drop_capabilities(void)
{
	struct __user_cap_header_struct header = {.version = _LINUX_CAPABILITY_VERSION_3};
	struct __user_cap_data_struct none[_LINUX_CAPABILITY_U32S_3] = {0};

	if (geteuid() != 0 && syscall(SYS_capset, &header, none) < 0)
		log_warning("cannot drop capabilities: %s", strerror(errno));
}

static void leave_terminal(void)
{
	const int null = open("/dev/null", O_RDWR | O_CLOEXEC);

	setsid();
	log_to_syslog();
	if (null < 0)
		return;

	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		dup2(null, fd);
	close(null);
}

void service_ready(struct service *service)
{
	if (chdir("/") < 0)
		log_warning("cannot leave the working directory: %s", strerror(errno));

	if (service->starter >= 0) {
		leave_terminal();
		if (write(service->starter, "", 1) < 0)
			log_warning("nobody waited for the mount: %s", strerror(errno));
		close(service->starter);
	}

	supervisor_notify("READY=1");
	service->watchdog_period = supervisor_watchdog_period();
	if (service->watchdog_period)
		feed_watchdog(service);
}
