#include "rig.h"

#include <stdio.h>
#include <string.h>

struct server server;
struct client ann;
struct client bob;
struct picture picture;

static struct buffer result;

int rig_setup(void **state)
{
	const char *map = "A up\nB down\nC left\nD right\nE enter\nF escape\n";

	server = (struct server){
		.size = {20, 4},
		.key_layout = key_layout_parse(span_of("LK204-25"), span_of(map)),
		.default_duration = 32,
		.is_showing = true,
	};
	ann = bob = (struct client){0};
	if (server_init(&server))
		return -1;

	given(&ann, "hello\nclient_set -name Ann");
	given(&bob, "hello\nclient_set -name Bob");
	return 0;
}

int rig_teardown(void **state)
{
	server_remove_client(&server, &ann);
	server_remove_client(&server, &bob);
	server_finish(&server);
	buffer_finish(&result);
	return ann.memory_used || bob.memory_used ? -1 : 0;
}

static const char *join(struct span lines)
{
	struct span line;

	buffer_clear(&result);
	while (span_take_line(&lines, &line)) {
		if (span_starts_with(line, "huh? "))
			line = span_of("huh?");
		buffer_append(&result, line.bytes, line.length);
		buffer_append(&result, "|", 1);
	}

	while (result.length && result.bytes[result.length - 1] == '|')
		result.length--;
	buffer_append(&result, "", 1);
	return result.bytes;
}

const char *hear(struct client *client)
{
	const char *lines = join(client_unread(client));

	client_mark_sent(client, client_unread(client).length);
	return lines;
}

const char *say(struct client *client, const char *lines)
{
	struct span rest = span_of(lines);
	struct span line;

	while (span_take_line(&rest, &line))
		commands_run(&server, client, line);
	return hear(client);
}

void given(struct client *client, const char *format, ...)
{
	char lines[16384];
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(lines, sizeof(lines), format, arguments);
	va_end(arguments);

	if (strstr(say(client, lines), "huh?"))
		fail_msg("refused: %.200s", lines);
}

const char *shown(void)
{
	struct buffer frame = {0};

	server_compose(&server, &picture);
	struct canvas canvas = picture.canvas;
	canvas.holds_page = false;
	canvas_format(&canvas, &frame);

	const char *rows = join(buffer_span(&frame));
	buffer_finish(&frame);
	return rows;
}

void press(const char *names)
{
	struct span rest = span_of(names);

	while (rest.length) {
		const struct span word = span_take_word(&rest, " ");
		char name[32];

		snprintf(name, sizeof(name), "%.*s", (int)word.length, word.bytes);
		server_press(&server, key_from_name(word), name);
	}
}

int pass(usec_t time)
{
	const usec_t end = server.now + time;
	int wakeups = 0;

	for (usec_t due; (due = server_compose(&server, &picture)) <= end; wakeups++) {
		assert_true(due > server.now);
		server_set_time(&server, due);
	}
	server_set_time(&server, end);
	return wakeups;
}
