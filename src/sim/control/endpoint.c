#include "orbitalfs/sim/endpoint.h"

#include <errno.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>
#include <unistd.h>

typedef int attach_function(int fd, const struct sockaddr_un *address);

static int open_socket(const char *path, int type, attach_function *attach, const char *action,
		       struct problem *problem)
{
	struct sockaddr_un address = {.sun_family = AF_UNIX};

	if (!*path || strlen(path) >= sizeof(address.sun_path))
		return problem_set(problem, -ENAMETOOLONG,
				   "a socket's path takes 1 to %zu bytes: '%s'",
				   sizeof(address.sun_path) - 1, path);
	snprintf(address.sun_path, sizeof(address.sun_path), "%s", path);

	const int fd = socket(AF_UNIX, type | SOCK_CLOEXEC, 0);
	if (fd >= 0 && attach(fd, &address) == 0)
		return fd;

	const int error = errno;
	if (fd >= 0)
		close(fd);
	return problem_set(problem, -error, "cannot %s %s: %s", action, path, strerror(error));
}

/* An address of the kernel's choosing gives a datagram's answer somewhere to go. */
static int attach_client(int fd, const struct sockaddr_un *address)
{
	const struct sockaddr unnamed = {.sa_family = AF_UNIX};

	if (bind(fd, &unnamed, sizeof(unnamed.sa_family)))
		return -1;
	return connect(fd, (const struct sockaddr *)address, sizeof(*address));
}

static int attach_server(int fd, const struct sockaddr_un *address)
{
	if (bind(fd, (const struct sockaddr *)address, sizeof(*address)))
		return -1;
	return listen(fd, 1) == 0 || errno == EOPNOTSUPP ? 0 : -1;
}

int sim_endpoint_connect(const char *path, int type, struct problem *problem)
{
	return open_socket(path, type, attach_client, "reach a simulator at", problem);
}

/* A connection of this type fails on a live stream, and so never takes its client's place. */
static void remove_if_abandoned(const char *path, struct problem *problem)
{
	struct stat status;

	if (lstat(path, &status) || !S_ISSOCK(status.st_mode))
		return;

	const int fd = sim_endpoint_connect(path, SOCK_DGRAM, problem);
	if (fd >= 0)
		close(fd);
	if (fd == -ECONNREFUSED)
		unlink(path);
}

int sim_endpoint_serve(const char *path, int type, struct problem *problem)
{
	remove_if_abandoned(path, problem);
	return open_socket(path, type | SOCK_NONBLOCK, attach_server, "listen at", problem);
}
