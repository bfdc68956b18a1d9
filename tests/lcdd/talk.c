/*
 * talk PORT        joins standard input and output to a port on loopback, until the server hangs up
 * talk PORT deaf   the same, but it reads nothing until its input has ended
 * talk             prints a port that is free
 */
#include <err.h>
#include <netinet/in.h>
#include <poll.h>
#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

/* False at the end of either side. */
static bool copy(int from, int to)
{
	char bytes[8192];
	const ssize_t count = read(from, bytes, sizeof(bytes));

	return count > 0 && write(to, bytes, (size_t)count) == count;
}

static void converse(int server, bool is_deaf)
{
	struct pollfd sides[] = {{is_deaf ? -1 : server, POLLIN}, {STDIN_FILENO, POLLIN}};

	while (poll(sides, 2, -1) > 0) {
		if (sides[0].revents && !copy(server, STDOUT_FILENO))
			return;
		if (sides[1].revents && !copy(STDIN_FILENO, server)) {
			shutdown(server, SHUT_WR);
			sides[0].fd = server;
			sides[1].fd = -1;
		}
	}
}

int main(int argc, char **argv)
{
	const int fd = socket(AF_INET, SOCK_STREAM, 0);
	struct sockaddr_in address = {AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
	socklen_t size = sizeof(address);

	if (argc < 2) {
		if (bind(fd, (struct sockaddr *)&address, size) ||
		    getsockname(fd, (struct sockaddr *)&address, &size))
			err(EXIT_FAILURE, "no port is free");
		printf("%d\n", ntohs(address.sin_port));
		return EXIT_SUCCESS;
	}

	signal(SIGPIPE, SIG_IGN);
	address.sin_port = htons((uint16_t)strtol(argv[1], NULL, 10));
	if (connect(fd, (struct sockaddr *)&address, size))
		err(EXIT_FAILURE, "port %s", argv[1]);
	converse(fd, argc > 2);
	return EXIT_SUCCESS;
}
