#include "supervisor.h"

#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

/* `passed` is a descriptor to send along, or -1. */
static void send_message(const char *state, int passed)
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

	union {
		struct cmsghdr header;
		char bytes[CMSG_SPACE(sizeof(int))];
	} control = {.header = {.cmsg_len = CMSG_LEN(sizeof(int)),
				.cmsg_level = SOL_SOCKET,
				.cmsg_type = SCM_RIGHTS}};
	const struct msghdr message = {
		.msg_name = &address,
		.msg_namelen = (socklen_t)(offsetof(struct sockaddr_un, sun_path) + length),
		.msg_iov = &(struct iovec){(char *)state, strlen(state)},
		.msg_iovlen = 1,
		.msg_control = passed < 0 ? NULL : &control,
		.msg_controllen = passed < 0 ? 0 : sizeof(control),
	};

	memcpy(control.bytes + CMSG_LEN(0), &passed, sizeof(passed));
	sendmsg(fd, &message, MSG_DONTWAIT);
	close(fd);
}

void supervisor_notify(const char *state)
{
	send_message(state, -1);
}

void supervisor_keep_open(int fd)
{
	send_message("FDSTOREREMOVE=1\nFDNAME=kept", -1);
	send_message("FDSTORE=1\nFDNAME=kept", fd);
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
