#include "listener.h"

#include <errno.h>
#include <netdb.h>
#include <netinet/in.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/base/parse.h"

static int number_in_environment(const char *name)
{
	const char *text = getenv(name);
	struct problem ignored;
	int number = 0;

	if (text)
		parse_number(span_of(text), 0, INT32_MAX, &number, &ignored);
	return number;
}

int listener_count_inherited(void)
{
	const bool are_ours = number_in_environment("LISTEN_PID") == getpid();

	return are_ours ? number_in_environment("LISTEN_FDS") : 0;
}

static int resolve(const char *address, struct addrinfo **found, struct problem *problem)
{
	const struct addrinfo hints = {.ai_flags = AI_NUMERICSERV, .ai_socktype = SOCK_STREAM};
	const char *colon = strrchr(address, ':');
	const int brackets = address[0] == '[' && colon && colon[-1] == ']';
	char host[NI_MAXHOST];
	int port;

	if (!colon || colon == address ||
	    parse_number(span_of(colon + 1), 0, UINT16_MAX, &port, problem))
		return problem_set(problem, -EINVAL,
				   "'%s' is not an ADDRESS:PORT, such as " DEFAULT_ADDRESS,
				   address);

	snprintf(host, sizeof(host), "%.*s", (int)(colon - address) - 2 * brackets,
		 address + brackets);
	const int error = getaddrinfo(host, colon + 1, &hints, found);
	if (error)
		return problem_set(problem, -EADDRNOTAVAIL, "cannot listen on %s: %s", address,
				   gai_strerror(error));
	return 0;
}

int listener_open(const char *address, struct problem *problem)
{
	struct addrinfo *found;
	int error = resolve(address, &found, problem);

	if (error)
		return error;

	const int fd = socket(found->ai_family, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (fd < 0 || setsockopt(fd, SOL_SOCKET, SO_REUSEADDR, &(int){1}, sizeof(int)) < 0 ||
	    bind(fd, found->ai_addr, found->ai_addrlen) < 0 || listen(fd, SOMAXCONN) < 0)
		error = -errno;
	freeaddrinfo(found);
	if (!error)
		return fd;

	if (fd >= 0)
		close(fd);
	return problem_set(
		problem, -EADDRNOTAVAIL, "cannot listen on %s: %s%s", address, strerror(-error),
		error == -EADDRINUSE ? "; stop LCDd, or choose another port with --listen" : "");
}

void listener_log(int socket)
{
	struct sockaddr_storage address = {0};
	socklen_t size = sizeof(address);
	char host[NI_MAXHOST];
	char port[NI_MAXSERV];

	if (getsockname(socket, (struct sockaddr *)&address, &size) < 0 ||
	    address.ss_family == AF_UNIX ||
	    getnameinfo((struct sockaddr *)&address, size, host, sizeof(host), port, sizeof(port),
			NI_NUMERICHOST | NI_NUMERICSERV))
		return;

	log_info("listening on %s port %s", host, port);
	if (!span_starts_with(span_of(host), "127.") && strcmp(host, "::1") != 0)
		log_warning("there is no password: any machine that reaches this port can use the "
			    "display and read its keys");
}
