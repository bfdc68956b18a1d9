/*
 * One client for LCDd and for orbitalfs-lcdd. It has a string widget for each row, and sends only
 * those that change.
 */
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "bench.h"

static struct sockaddr_in address;
static int connection;
static struct buffer requests;

static void find_free_port(void)
{
	const int fd = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	socklen_t size = sizeof(address);

	address = (struct sockaddr_in){AF_INET, .sin_addr.s_addr = htonl(INADDR_LOOPBACK)};
	if (bind(fd, (struct sockaddr *)&address, size) ||
	    getsockname(fd, (struct sockaddr *)&address, &size))
		give_up("no port is free on loopback");
	close(fd);
}

static bool is_connected(void)
{
	connection = socket(AF_INET, SOCK_STREAM | SOCK_CLOEXEC, 0);
	if (connect(connection, (const struct sockaddr *)&address, sizeof(address)) == 0)
		return true;

	close(connection);
	return false;
}

/* Nothing on the module's side says when the port opens, so wait_until() would not look again. */
static void await_connection(void)
{
	const usec_t deadline = clock_now() + 30 * SECOND;

	while (!is_connected()) {
		if (clock_now() > deadline)
			give_up("waited in vain for the server to listen");
		pause_until(clock_now() + 50 * MSEC);
	}
}

static bool has_sent_requests(void)
{
	const ssize_t count =
		send(connection, requests.bytes, requests.length, MSG_DONTWAIT | MSG_NOSIGNAL);

	buffer_consume(&requests, MAX(count, 0));
	return !requests.length;
}

static void send_requests(void)
{
	wait_until(has_sent_requests, "the server to read");
}

static void handle_replies(struct span replies)
{
	if (memmem(replies.bytes, replies.length, "key Left", strlen("key Left")))
		note_key(replies);
}

static void start(const char *name)
{
	char port[8];

	find_free_port();
	snprintf(port, sizeof(port), "%d", ntohs(address.sin_port));
	start_server(name, port);
	await_connection();

	setsockopt(connection, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
	watch_input(connection, handle_replies);

	buffer_printf(&requests, "hello\nscreen_add s\nscreen_set s -priority foreground\n");
	for (int row = 1; row <= ROWS; row++)
		buffer_printf(&requests, "widget_add s r%d string\n", row);
	send_requests();
}

static void show_frame(const struct frame *from, const struct frame *to)
{
	for (int row = 0; row < ROWS; row++)
		if (row_differs(from, to, row))
			buffer_printf(&requests, "widget_set s r%d 1 %d {%.*s}\n", row + 1, row + 1,
				      COLUMNS, &to->cells[row * COLUMNS]);
	send_requests();
}

static void set_output(bool on)
{
	buffer_printf(&requests, "output %d\n", on);
	send_requests();
}

static void listen_for_keys(void)
{
	buffer_printf(&requests, "client_add_key -exclusively Left\n");
	send_requests();
}

const struct contender lcdd = {"lcdd", false, start, show_frame, set_output, listen_for_keys};

const struct contender orbitalfs_lcdd = {
	"orbitalfs-lcdd", false, start, show_frame, set_output, listen_for_keys,
};
