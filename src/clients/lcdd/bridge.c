#include "bridge.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mount.h"
#include "orbitalfs/base/log.h"
#include "panel.h"

enum { KEY_NAME_SIZE = 64 }; /* keypad/map takes names of up to 32 bytes */

/* Scripts' pages have priority 0 unless they ask for another. */
static const int page_priorities[] = {
	[PRIORITY_HIDDEN] = -1,    [PRIORITY_BACKGROUND] = -1, [PRIORITY_INFO] = 0,
	[PRIORITY_FOREGROUND] = 1, [PRIORITY_ALERT] = 100,     [PRIORITY_INPUT] = 200,
};

struct bridge {
	struct loop *loop;
	struct server *server;
	struct bridge_options options;
	struct panel *panel;
	struct timer next_picture;
	enum lcd_priority priority; /* of the last picture */
	int last_error;
	struct watch events;
	struct buffer unended_event;
};

static void press(struct bridge *bridge, enum key key, struct span name, bool is_showing)
{
	char text[KEY_NAME_SIZE];

	snprintf(text, sizeof(text), "%.*s", (int)name.length, name.bytes);
	bridge->server->key_layout = *panel_key_layout(bridge->panel);
	bridge->server->is_showing = is_showing;
	server_set_time(bridge->server, clock_now());
	server_press(bridge->server, key, text);
}

static void close_events(struct bridge *bridge)
{
	loop_remove_watch(bridge->loop, &bridge->events);
	if (bridge->events.fd >= 0)
		close(bridge->events.fd);
	bridge->events.fd = -1;
	buffer_finish(&bridge->unended_event);
}

static void take_event(struct bridge *bridge, struct span line)
{
	if (!span_is(span_take_word(&line, " "), "key"))
		return;

	const struct span name = span_trim(line);
	panel_read_key_layout(bridge->panel);
	press(bridge, key_layout_translate(panel_key_layout(bridge->panel), name), name,
	      panel_is_showing(bridge->panel));
}

static void handle_events(void *data, short revents)
{
	struct bridge *bridge = data;
	char bytes[512];
	const ssize_t count = read(bridge->events.fd, bytes, sizeof(bytes));

	if (count == 0 || (count < 0 && errno != EAGAIN))
		close_events(bridge);

	for (ssize_t i = 0; i < count; i++) {
		if (bytes[i] == '\n') {
			take_event(bridge, buffer_span(&bridge->unended_event));
			buffer_clear(&bridge->unended_event);
		} else {
			buffer_append(&bridge->unended_event, &bytes[i], 1);
		}
	}
}

/* Presses from just before the capture began may still wait in `events`, and come first. */
static void handle_captured(void *data, enum key key, struct span name)
{
	struct bridge *bridge = data;

	if (bridge->events.fd >= 0)
		handle_events(bridge, POLLIN);
	press(bridge, key, name, true);
}

/* `events` also carries sensor readings, so it is open only while a key could matter. */
static void update_keys(struct bridge *bridge)
{
	const int top_folder = panel_top_folder(bridge->panel);

	panel_capture_keys(bridge->panel, server_claims_keys(bridge->server));
	if (top_folder < 0 || !server_heeds_keys(bridge->server)) {
		close_events(bridge);
	} else if (bridge->events.fd < 0) {
		bridge->events.fd = openat(top_folder, "events", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
		if (bridge->events.fd >= 0)
			loop_add_watch(bridge->loop, &bridge->events);
	}
}

static void update_outputs(struct bridge *bridge)
{
	struct server *server = bridge->server;
	const int top_folder = panel_top_folder(bridge->panel);
	int error = 0;

	if (!server->outputs_are_new || !bridge->options.allow_outputs || top_folder < 0)
		return;

	server->outputs_are_new = false;
	for (int bit = 0; bit < 32 && error != -ENOENT; bit++) {
		char file[16];

		snprintf(file, sizeof(file), "gpo/%d", bit + 1);
		error = mount_write(top_folder, file,
				    span_of(server->outputs >> bit & 1 ? "1\n" : "0\n"));
	}
}

/*
 * The priority falls before the frame is written and rises after, so no frame shows out of turn.
 * An empty page is left alone, since even a blank frame would end orbitalfs-status's greeting.
 */
static void update_page(struct bridge *bridge, const struct picture *picture)
{
	if (picture->priority == PRIORITY_HIDDEN && bridge->priority == PRIORITY_HIDDEN)
		return;
	if (picture->priority < bridge->priority || bridge->priority == PRIORITY_HIDDEN)
		panel_set_priority(bridge->panel, page_priorities[picture->priority]);

	const int error = panel_draw(bridge->panel, &picture->canvas);
	if (error && error != bridge->last_error)
		log_warning("cannot draw: %s; the mount's file `error` says why", strerror(-error));
	bridge->last_error = error;

	panel_set_priority(bridge->panel, page_priorities[picture->priority]);
	panel_set_brightness(bridge->panel, picture->is_dark ? 0 : PANEL_USUAL_BRIGHTNESS);
	bridge->priority = picture->priority;
}

void bridge_update(struct bridge *bridge)
{
	struct server *server = bridge->server;
	struct picture picture;

	server_set_time(server, clock_now());
	server->is_showing = panel_is_showing(bridge->panel);
	server->key_layout = *panel_key_layout(bridge->panel);
	timer_set(&bridge->next_picture, server_compose(server, &picture));

	update_outputs(bridge);
	update_keys(bridge);
	update_page(bridge, &picture);
}

static void read_size(struct bridge *bridge)
{
	struct canvas canvas;

	panel_blank_canvas(bridge->panel, &canvas);
	bridge->server->size = (struct lcd_size){canvas.columns, canvas.rows};
}

static void handle_loss(void *data, int reason)
{
	if (reason == -ENOTCONN)
		log_info("the display's daemon has gone; waiting for it");
	close_events(data);
}

/* A client that has left has no more say in the outputs, which scripts may have set since. */
static void handle_return(void *data)
{
	struct bridge *bridge = data;

	read_size(bridge);
	if (bridge->server->outputs_client)
		bridge->server->outputs_are_new = true;
}

/* The loop has only to wake: its owner calls bridge_update() after each round. */
static void wake(void *data)
{
}

int bridge_create(struct loop *loop, struct server *server, const struct bridge_options *options,
		  struct bridge **created, struct problem *problem)
{
	struct bridge *bridge = malloc(sizeof(*bridge));
	const struct panel_options page = {
		.mount = options->mount,
		.name = "lcdd",
		.data = bridge,
		.pressed = handle_captured,
		.lost = handle_loss,
		.restored = handle_return,
	};

	if (!bridge)
		return problem_set(problem, -ENOMEM, "out of memory");

	*bridge = (struct bridge){loop, server, *options,
				  .events = {-1, POLLIN, handle_events, bridge}};
	timer_init(&bridge->next_picture, loop, wake, NULL);

	const int error = panel_create(loop, &page, &bridge->panel, problem);
	if (error) {
		free(bridge);
		return error;
	}

	read_size(bridge);
	*created = bridge;
	return 0;
}

void bridge_destroy(struct bridge *bridge)
{
	if (!bridge)
		return;

	close_events(bridge);
	timer_cancel(&bridge->next_picture);
	panel_destroy(bridge->panel);
	free(bridge);
}
