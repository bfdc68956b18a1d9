/*
 * Input: the geometry, whose ROM here chooses the keypad, then lines. The first byte of a line says
 * what the rest is: after '!' a key's name, after '+' a pause of a tick a byte, and after '-'
 * nothing, as the second client disconnects. After '2' it is that client's command, and otherwise
 * the first one's.
 */
#include <stdio.h>
#include <string.h>

#include "commands.h"
#include "fuzz.h"

/* The daemon must find one line for each row, and in it no form feed or glyph. */
static void require_only_text(const struct canvas *canvas)
{
	struct buffer frame = {0};
	struct span line;
	int rows = 0;

	canvas_format(canvas, &frame);
	for (struct span rest = buffer_span(&frame); span_take_line(&rest, &line); rows++)
		REQUIRE(!span_has_control(line));
	REQUIRE(rows == canvas->rows);
	buffer_finish(&frame);
}

static void take_replies(struct client *client)
{
	const struct span unread = client_unread(client);

	REQUIRE(!unread.length || unread.bytes[unread.length - 1] == '\n');
	REQUIRE(client->memory_used <= MAX_CLIENT_MEMORY);
	client_mark_sent(client, unread.length);
}

static void reconnect(struct server *server, struct client *client)
{
	server_remove_client(server, client);
	REQUIRE(client->memory_used == 0);
	*client = (struct client){.has_said_hello = true};
}

static void take_line(struct server *server, struct client clients[2], struct span line)
{
	const struct span rest = span_after(line, line.length > 0);
	char name[16];

	line.length = strnlen(line.bytes, line.length);
	switch (line.length ? line.bytes[0] : 0) {
	case '!':
		snprintf(name, sizeof(name), "%.*s", (int)rest.length, rest.bytes);
		server_press(server, key_from_name(rest), name);
		break;
	case '+':
		server_set_time(server, server->now + (usec_t)line.length * TICK);
		break;
	case '-':
		reconnect(server, &clients[1]);
		break;
	case '2':
		commands_run(server, &clients[1], span_after(line, 1));
		break;
	default:
		commands_run(server, &clients[0], line);
	}
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct span input = {(const char *)data, size};
	const struct geometry geometry = fuzz_take_geometry(&input);
	struct client clients[2] = {{.has_said_hello = true}, {.has_said_hello = true}};
	struct server server = {
		.size = {geometry.columns, geometry.rows},
		.key_layout.named = geometry.rom == ROM_VFD ? ~0U : 0,
		.default_duration = 8,
		.allow_heartbeat = true,
		.is_showing = true,
	};
	struct picture picture;
	struct span line;

	REQUIRE(server_init(&server) == 0);
	while (span_take_line(&input, &line)) {
		take_line(&server, clients, line);
		REQUIRE(server_compose(&server, &picture) > server.now);
		require_only_text(&picture.canvas);
		take_replies(&clients[0]);
		take_replies(&clients[1]);
	}

	reconnect(&server, &clients[0]);
	reconnect(&server, &clients[1]);
	server_compose(&server, &picture);
	REQUIRE(picture.priority == PRIORITY_HIDDEN);
	server_finish(&server);
	return 0;
}
