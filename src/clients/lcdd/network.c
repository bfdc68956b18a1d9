#include "network.h"

#include <errno.h>
#include <fcntl.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/socket.h>
#include <unistd.h>

#include "commands.h"
#include "words.h"

enum {
	READ_SIZE = 4096,
	SOCKET_BUFFER_SIZE = 64 * 1024,
};

struct connection {
	int socket;
	bool awaits_room; /* epoll also reports when the socket takes more */
	struct client client;
	size_t length;
	char line[MAX_COMMAND_BYTES + 1]; /* the extra byte marks a line that is too long */
};

/* In epoll, a connection is known by its slot, and a listening socket as MAX_CLIENTS + its fd. */
struct network {
	struct loop *loop;
	struct server *server;
	struct watch epoll;
	struct connection *connections[MAX_CLIENTS];
};

static int control(const struct network *network, int operation, int socket, uint32_t events,
		   int tag)
{
	struct epoll_event event = {.events = events, .data.u32 = (uint32_t)tag};

	return epoll_ctl(network->epoll.fd, operation, socket, &event) < 0 ? -errno : 0;
}

/* Lines for a broken connection are dropped, and reading from it then ends it. */
static void send_replies(struct network *network, int slot)
{
	struct connection *connection = network->connections[slot];
	const struct span unread = client_unread(&connection->client);

	if (!unread.length)
		return;

	const ssize_t sent = send(connection->socket, unread.bytes, unread.length, MSG_NOSIGNAL);
	if (sent >= 0 || errno != EAGAIN)
		client_mark_sent(&connection->client, sent >= 0 ? (size_t)sent : unread.length);

	const bool awaits_room = client_unread(&connection->client).length;
	if (awaits_room != connection->awaits_room)
		control(network, EPOLL_CTL_MOD, connection->socket,
			awaits_room ? EPOLLIN | EPOLLOUT : EPOLLIN, slot);
	connection->awaits_room = awaits_room;
}

void network_send(struct network *network)
{
	for (int slot = 0; slot < MAX_CLIENTS; slot++)
		if (network->connections[slot])
			send_replies(network, slot);
}

static void disconnect(struct network *network, int slot)
{
	struct connection *connection = network->connections[slot];

	send_replies(network, slot);
	server_remove_client(network->server, &connection->client);
	close(connection->socket);
	free(connection);
	network->connections[slot] = NULL;
}

static void receive(struct network *network, int slot)
{
	struct connection *connection = network->connections[slot];
	struct client *client = &connection->client;
	char bytes[READ_SIZE];
	const ssize_t count = read(connection->socket, bytes, sizeof(bytes));
	const bool has_ended = count == 0 || (count < 0 && errno != EAGAIN);

	for (ssize_t i = 0; i < count && !client->has_said_bye; i++) {
		if (bytes[i] == '\n' || bytes[i] == '\r' || bytes[i] == '\0') {
			commands_run(network->server, client,
				     (struct span){connection->line, connection->length});
			connection->length = 0;
		} else if (connection->length < sizeof(connection->line)) {
			connection->line[connection->length++] = bytes[i];
		}
	}

	if (has_ended || client->has_said_bye)
		disconnect(network, slot);
}

static void admit(struct network *network, int socket)
{
	static const char refusal[] = "huh? Too many clients\n";
	int slot = 0;

	while (slot < MAX_CLIENTS && network->connections[slot])
		slot++;

	struct connection *connection = slot < MAX_CLIENTS ? calloc(1, sizeof(*connection)) : NULL;
	if (!connection || control(network, EPOLL_CTL_ADD, socket, EPOLLIN, slot)) {
		send(socket, refusal, strlen(refusal), MSG_NOSIGNAL);
		close(socket);
		free(connection);
		return;
	}

	setsockopt(socket, IPPROTO_TCP, TCP_NODELAY, &(int){1}, sizeof(int));
	setsockopt(socket, SOL_SOCKET, SO_KEEPALIVE, &(int){1}, sizeof(int));
	setsockopt(socket, SOL_SOCKET, SO_SNDBUF, &(int){SOCKET_BUFFER_SIZE}, sizeof(int));
	connection->socket = socket;
	network->connections[slot] = connection;
}

/* A listener is edge-triggered, so running out of descriptors does not make the loop spin. */
static void accept_clients(struct network *network, int listener)
{
	int socket;

	while ((socket = accept4(listener, NULL, NULL, SOCK_NONBLOCK | SOCK_CLOEXEC)) >= 0)
		admit(network, socket);
}

static void handle_sockets(void *data, short revents)
{
	struct network *network = data;
	struct epoll_event events[MAX_CLIENTS];
	const int count = epoll_wait(network->epoll.fd, events, ARRAY_LENGTH(events), 0);

	server_set_time(network->server, clock_now());
	for (int i = 0; i < count; i++) {
		const int tag = (int)events[i].data.u32;

		if (tag >= MAX_CLIENTS)
			accept_clients(network, tag - MAX_CLIENTS);
		else if (events[i].events != EPOLLOUT)
			receive(network, tag);
	}
}

int network_create(struct loop *loop, struct server *server, struct network **created)
{
	struct network *network = calloc(1, sizeof(*network));

	if (!network)
		return -ENOMEM;

	network->loop = loop;
	network->server = server;
	network->epoll =
		(struct watch){epoll_create1(EPOLL_CLOEXEC), POLLIN, handle_sockets, network};

	const int error = network->epoll.fd < 0 ? -errno : loop_add_watch(loop, &network->epoll);
	if (error)
		network_destroy(network);
	else
		*created = network;
	return error;
}

void network_destroy(struct network *network)
{
	if (!network)
		return;

	for (int slot = 0; slot < MAX_CLIENTS; slot++)
		if (network->connections[slot])
			disconnect(network, slot);

	loop_remove_watch(network->loop, &network->epoll);
	if (network->epoll.fd >= 0)
		close(network->epoll.fd);
	free(network);
}

int network_listen(struct network *network, int socket)
{
	if (fcntl(socket, F_SETFL, O_NONBLOCK) < 0)
		return -errno;
	return control(network, EPOLL_CTL_ADD, socket, EPOLLIN | EPOLLET, MAX_CLIENTS + socket);
}
