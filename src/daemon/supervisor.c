#include "supervisor.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

void supervisor_notify(const char *state)
{
	struct sockaddr_un address = {.sun_family = AF_UNIX};
	const char *path = getenv("NOTIFY_SOCKET");
	const size_t length = path ? strlen(path) : 0;

	if (!length || length >= sizeof(address.sun_path))
		return;

	memcpy(address.sun_path, path, length + 1);
	if (path[0] == '@')
		address.sun_path[0] = '\0';

	const int fd = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (fd < 0)
		return;

	sendto(fd, state, strlen(state), MSG_DONTWAIT, (const struct sockaddr *)&address,
	       (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length));
	close(fd);
}

usec_t supervisor_watchdog_period(void)
{
	const char *period = getenv("WATCHDOG_USEC");
	const char *watched = getenv("WATCHDOG_PID");

	if (!period || (watched && strtol(watched, NULL, 10) != getpid()))
		return 0;

	const usec_t microseconds = strtoll(period, NULL, 10);
	return microseconds < MSEC ? 0 : microseconds;
}
