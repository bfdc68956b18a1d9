#include "orbitalfs/sim/port.h"

#include <errno.h>
#include <string.h>
#include <sys/inotify.h>
#include <sys/socket.h>
#include <unistd.h>

#include "orbitalfs/base/log.h"
#include "orbitalfs/sim/endpoint.h"

/* Looking at an empty line this often bounds how long ago the next bytes can have been written. */
static const usec_t HEARTBEAT = 50 * MSEC;

static void drop(struct sim_port *port, struct watch *watch)
{
	loop_remove_watch(port->loop, watch);
	if (watch->fd >= 0)
		close(watch->fd);
	watch->fd = -1;
}

static void notice_opens(struct sim_port *port)
{
	char events[256];

	while (port->opens.fd >= 0 && read(port->opens.fd, events, sizeof(events)) > 0)
		sim_notice_open(port->sim, port->drained_at, clock_now());
}

static void take_input(struct sim_port *port)
{
	const usec_t before = clock_now();
	uint8_t bytes[1024];
	ssize_t count = 0;
	size_t room;

	while ((room = MIN(sim_room(port->sim), sizeof(bytes)))) {
		count = read(port->line.fd, bytes, room);
		const bool drained = count < 0 && errno == EAGAIN;

		sim_receive_since(port->sim, bytes, MAX(count, 0), sim_pty_baud(port->line.fd),
				  port->drained_at, clock_now());
		if (drained)
			port->drained_at = before;
		else if (count <= 0)
			drop(port, &port->line);
		if (count <= 0)
			break;
	}
	port->line.events = room ? POLLIN : 0;
}

/* What nobody is there to read is lost, as on a wire. */
static void give_output(struct sim_port *port)
{
	const bool connected = port->line.fd >= 0;
	const int baud = connected ? sim_pty_baud(port->line.fd) : 0;
	uint8_t bytes[256];
	size_t count;

	while ((count = sim_transmit(port->sim, bytes, sizeof(bytes), baud, clock_now())))
		if (connected && write(port->line.fd, bytes, count) < 0)
			return;
}

void sim_port_pump(struct sim_port *port)
{
	notice_opens(port);
	if (port->line.fd >= 0)
		take_input(port);
	give_output(port);

	timer_set(&port->timer, MIN(sim_deadline(port->sim), port->sim->now + HEARTBEAT));
}

static void handle_timer(void *data)
{
	sim_port_pump(data);
}

static void handle_line(void *data, short revents)
{
	sim_port_pump(data);
}

static void connect_line(struct sim_port *port, int fd)
{
	drop(port, &port->line);
	port->line = (struct watch){fd, POLLIN, handle_line, port};
	loop_add_watch(port->loop, &port->line);
}

static void handle_listener(void *data, short revents)
{
	struct sim_port *port = data;
	const int fd = accept4(port->listener.fd, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC);

	if (fd >= 0)
		connect_line(port, fd);
}

static int open_socket(struct sim_port *port, struct problem *problem)
{
	const int fd = sim_endpoint_serve(port->socket_path, SOCK_STREAM, problem);

	if (fd < 0)
		return fd;

	port->listener = (struct watch){fd, POLLIN, handle_listener, port};
	loop_add_watch(port->loop, &port->listener);
	return 0;
}

/* Only a link to a pty, as an earlier simulator may have left, is replaced. */
static int make_link(const char *target, const char *path, struct problem *problem)
{
	char old_target[16] = "";

	if (readlink(path, old_target, sizeof(old_target) - 1) > 0 &&
	    span_starts_with(span_of(old_target), "/dev/pts/"))
		unlink(path);

	const int error = symlink(target, path) ? errno : 0;
	return error ? problem_set(problem, -error, "cannot link %s: %s", path, strerror(error))
		     : 0;
}

static int open_pty(struct sim_port *port, struct problem *problem)
{
	const int fd = sim_pty_open(&port->slave, port->name, sizeof(port->name));

	if (fd < 0)
		return problem_set(problem, fd, "cannot open a pseudo-terminal: %s", strerror(-fd));

	connect_line(port, fd);
	port->opens =
		(struct watch){inotify_init1(IN_NONBLOCK | IN_CLOEXEC), POLLIN, handle_line, port};
	if (inotify_add_watch(port->opens.fd, port->name, IN_OPEN) < 0)
		log_warning("cannot watch %s, so opening it resets nothing", port->name);
	else
		loop_add_watch(port->loop, &port->opens);
	return port->link_path ? make_link(port->name, port->link_path, problem) : 0;
}

static void close_descriptors(struct sim_port *port)
{
	drop(port, &port->line);
	drop(port, &port->listener);
	drop(port, &port->opens);
	if (port->slave >= 0)
		close(port->slave);
	port->slave = -1;
}

void sim_port_init(struct sim_port *port, struct sim *sim, struct loop *loop, const char *link_path,
		   const char *socket_path)
{
	*port = (struct sim_port){sim, loop, link_path, socket_path};
	port->slave = port->line.fd = port->listener.fd = port->opens.fd = -1;
	timer_init(&port->timer, loop, handle_timer, port);
}

int sim_port_open(struct sim_port *port, struct problem *problem)
{
	port->drained_at = clock_now();

	const int error = port->socket_path ? open_socket(port, problem) : open_pty(port, problem);
	if (error) {
		close_descriptors(port);
		return error;
	}

	port->open = true;
	timer_set(&port->timer, port->drained_at);
	return 0;
}

void sim_port_close(struct sim_port *port)
{
	if (!port->open)
		return;

	if (port->link_path || port->socket_path)
		unlink(sim_port_path(port));
	close_descriptors(port);
	port->open = false;
}

const char *sim_port_path(const struct sim_port *port)
{
	if (port->socket_path)
		return port->socket_path;
	return port->link_path ? port->link_path : port->name;
}
