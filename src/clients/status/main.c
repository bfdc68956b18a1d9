/*
 * orbitalfs-status: this machine's name, addresses and figures, on a page below all others.
 *
 * While the page is covered, it holds only the host's name, so that no stale figure shows when it
 * returns, and nothing is watched. While it shows, it is refreshed on each tick of the wall clock
 * and at a change of the network. After such a change the network goes unwatched for a second, so a
 * storm of changes costs one wake-up a second.
 */
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "mount.h"
#include "options.h"
#include "orbitalfs/base/log.h"
#include "panel.h"
#include "view.h"

#define TICK (5 * SECOND)

enum {
	LOWEST_PRIORITY = -1000000,
	EXIT_USAGE = 2,
};

struct status {
	struct options options;
	struct loop loop;
	struct panel *panel;
	struct watch network;
	struct timer tick;
	struct facts facts;
	unsigned turn;
	usec_t turn_began;
	bool turn_is_long;
	bool draw_failed; /* and was logged */
	bool greeting_is_over;
};

/* A refusal, as from a locked module, may pass, so it is logged once and not fatal. */
static void draw(struct status *status, struct span lines)
{
	const int error = panel_draw_text(status->panel, lines);

	if (error && !status->draw_failed)
		log_warning("cannot draw: %s", strerror(-error));
	status->draw_failed = error;
}

static void begin_turn(struct status *status, unsigned turn)
{
	status->turn = turn;
	status->turn_began = clock_now();
}

/* A new address shows at once. */
static void read_addresses(struct status *status)
{
	const struct addresses before = status->facts.addresses;
	const int error = network_read_addresses(&status->facts.addresses);

	if (error)
		log_warning("cannot list the addresses: %s", strerror(-error));
	if (memcmp(&before, &status->facts.addresses, sizeof(before)) != 0)
		begin_turn(status, 0);
}

/* Ticks fall on the wall clock, so that the minute changes on time. */
static usec_t time_to_next_tick(void)
{
	struct timespec now;

	clock_gettime(CLOCK_REALTIME, &now);
	const usec_t since_tick = (now.tv_sec * SECOND + now.tv_nsec / 1000) % TICK;
	return MAX(TICK - since_tick + 10 * MSEC, SECOND);
}

static void draw_facts(struct status *status)
{
	struct buffer text = {0};
	struct canvas size;

	facts_read_machine(&status->facts);
	mount_read(panel_top_folder(status->panel), "metrics", &text);
	facts_parse_sensors(&status->facts, buffer_span(&text));

	buffer_clear(&text);
	panel_blank_canvas(status->panel, &size);
	status->turn_is_long = view_format(&(struct view){size.columns, size.rows, status->turn},
					   &status->facts, &text);
	draw(status, buffer_span(&text));
	buffer_finish(&text);
}

static void refresh(void *data)
{
	struct status *status = data;
	const bool network_changed = network_has_changed(status->network.fd);
	const usec_t turn_length = status->turn_is_long ? 2 * TICK : TICK;

	if (clock_now() - status->turn_began > turn_length - SECOND)
		begin_turn(status, status->turn + 1);
	if (network_changed)
		read_addresses(status);
	draw_facts(status);

	loop_remove_watch(&status->loop, &status->network);
	if (!network_changed)
		loop_add_watch(&status->loop, &status->network);
	timer_set_after(&status->tick, network_changed ? SECOND : time_to_next_tick());
}

static void handle_network(void *status, short revents)
{
	refresh(status);
}

static void stop_refreshing(struct status *status)
{
	char name[sizeof(status->facts.host) + 2];

	timer_cancel(&status->tick);
	loop_remove_watch(&status->loop, &status->network);

	/* The form feed ends the frame, which blanks the other rows. */
	snprintf(name, sizeof(name), "%s\n\f", status->facts.host);
	draw(status, span_of(name));
}

static void handle_shown(void *data, bool showing)
{
	struct status *status = data;

	if (!showing) {
		stop_refreshing(status);
		return;
	}

	read_addresses(status);
	begin_turn(status, 0);
	refresh(status);
}

static void begin_page(void *data)
{
	struct status *status = data;

	mount_write(panel_page_folder(status->panel), "overflow", span_of("scroll\n"));
	facts_read_machine(&status->facts);
	handle_shown(status, panel_is_showing(status->panel));
}

static void handle_loss(void *data, int reason)
{
	struct status *status = data;

	stop_refreshing(status);
	if (reason == -ENODEV && status->options.mode == MODE_GREETING)
		status->greeting_is_over = true;
	else if (reason == -ENOTCONN)
		log_info("waiting for %s to be mounted again", panel_mount_path(status->panel));
}

static int run(struct status *status, struct problem *problem)
{
	const struct panel_options options = {
		.mount = status->options.mount,
		.name = "orbitalfs-status", /* a script may well call its own page "status" */
		.priority = LOWEST_PRIORITY,
		.greeting = status->options.mode == MODE_GREETING,
		.data = status,
		.shown = handle_shown,
		.lost = handle_loss,
		.restored = begin_page,
	};
	int error = panel_create(&status->loop, &options, &status->panel, problem);

	if (error == -EBUSY) {
		log_info("no greeting, since something has been drawn already; --always stays");
		return 0;
	}
	if (error)
		return error;

	timer_init(&status->tick, &status->loop, refresh, status);
	begin_page(status);
	while (!status->greeting_is_over && !error)
		error = loop_dispatch(&status->loop);

	panel_destroy(status->panel);
	return error ? problem_set(problem, error, "cannot wait: %s", strerror(-error)) : 0;
}

int main(int count, char **arguments)
{
	struct status status = {0};
	struct problem problem;

	if (options_parse(&status.options, count, arguments, &problem)) {
		log_error("%s", problem.text);
		return EXIT_USAGE;
	}
	if (status.options.mode == MODE_HELP)
		options_print_help(stdout);
	if (status.options.mode == MODE_VERSION)
		puts("orbitalfs-status " ORBITALFS_VERSION);
	if (status.options.mode != MODE_GREETING && status.options.mode != MODE_ALWAYS)
		return EXIT_SUCCESS;

	status.network = (struct watch){network_open_monitor(), POLLIN, handle_network, &status};
	if (status.network.fd < 0) {
		log_error("cannot watch the network: %s", strerror(-status.network.fd));
		return EXIT_FAILURE;
	}

	const int error = run(&status, &problem);
	if (error)
		log_error("%s", problem.text);
	close(status.network.fd);
	return error ? EXIT_FAILURE : EXIT_SUCCESS;
}
