/* A command is one datagram. So is its reply: a mark for success or failure, then text. */
#include <errno.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "orbitalfs/sim/control.h"
#include "orbitalfs/sim/endpoint.h"

enum {
	MAX_MESSAGE = 65536,
	PATIENCE_MS = 30000,
};

static const char ACCEPTED = '+';
static const char REFUSED = '-';

int sim_control_listen(const char *path, struct problem *problem)
{
	return sim_endpoint_serve(path, SOCK_DGRAM, problem);
}

void sim_control_serve(struct sim_control *control, int socket_fd, usec_t now)
{
	char command[MAX_MESSAGE];
	struct sockaddr_un client;
	socklen_t size = sizeof(client);
	struct buffer reply = {0};
	struct problem problem;

	const ssize_t length =
		recvfrom(socket_fd, command, sizeof(command), 0, (struct sockaddr *)&client, &size);
	if (length < 0)
		return;

	buffer_append(&reply, &ACCEPTED, 1);
	if (sim_control_run(control, (struct span){command, length}, now, &reply, &problem)) {
		buffer_clear(&reply);
		buffer_printf(&reply, "%c%s", REFUSED, problem.text);
	}

	sendto(socket_fd, reply.bytes, reply.length, 0, (const struct sockaddr *)&client, size);
	buffer_finish(&reply);
}

static int exchange(int fd, struct span command, struct buffer *answer, struct problem *problem)
{
	struct pollfd readable = {.fd = fd, .events = POLLIN};
	char reply[MAX_MESSAGE];
	ssize_t length = 0;

	if (command.length > MAX_MESSAGE)
		return problem_set(problem, -EMSGSIZE, "a command takes at most %d bytes",
				   MAX_MESSAGE);

	if (send(fd, command.bytes, command.length, 0) >= 0 && poll(&readable, 1, PATIENCE_MS) > 0)
		length = recv(fd, reply, sizeof(reply), 0);
	if (length < 1)
		return problem_set(problem, -ETIMEDOUT, "the simulator did not answer");
	if (reply[0] != ACCEPTED)
		return problem_set(problem, -EINVAL, "%.*s", (int)length - 1, &reply[1]);

	buffer_append(answer, &reply[1], length - 1);
	return 0;
}

int sim_control_ask(const char *path, struct span command, struct buffer *answer,
		    struct problem *problem)
{
	const int fd = sim_endpoint_connect(path, SOCK_DGRAM, problem);

	if (fd < 0)
		return fd;

	const int error = exchange(fd, command, answer, problem);
	close(fd);
	return error;
}
