#include "panel.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "lease.h"
#include "mount.h"
#include "page_writer.h"

/* For a daemon that is there but refuses the page, which no change of the mounts will cure. */
#define RETRY_DELAY (5 * SECOND)

struct panel {
	struct loop *loop;
	struct panel_options options;
	char path[PATH_MAX];
	int columns;
	int rows;
	struct key_layout key_layout;
	int brightness;
	bool captures_keys;

	/* While attached. Each descriptor is -1 otherwise. */
	int top_folder;
	struct page_writer page;
	struct lease lease;
	struct watch lease_watch;
	struct watch page_watch; /* on the page's `.shown` */
	struct watch keys_watch;
	struct buffer unended_key;
	bool showing;

	/* While waiting for the daemon. */
	struct watch mounts_watch;
	struct timer retry;
};

static bool is_attached(const struct panel *panel)
{
	return panel->page.folder >= 0;
}

/* The loss of the page is reported once, by the lease's watch, and not by each write. */
static int unless_lost(int error)
{
	return error == -ENOTCONN || error == -ECONNABORTED || error == -ENODEV ? 0 : error;
}

static void close_descriptor(int *fd)
{
	if (*fd >= 0)
		close(*fd);
	*fd = -1;
}

static int open_watch(struct panel *panel, struct watch *watch, int folder, const char *file)
{
	watch->fd = openat(folder, file, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	return watch->fd < 0 ? -errno : loop_add_watch(panel->loop, watch);
}

static void close_watch(struct panel *panel, struct watch *watch)
{
	loop_remove_watch(panel->loop, watch);
	close_descriptor(&watch->fd);
}

static int write_priority(const struct panel *panel)
{
	return page_writer_set_priority(&panel->page, panel->options.priority + panel->lease.level);
}

void panel_read_key_layout(struct panel *panel)
{
	struct buffer model = {0};
	struct buffer map = {0};

	mount_read(panel->top_folder, "info/model", &model);
	mount_read(panel->top_folder, "keypad/map", &map);
	panel->key_layout = key_layout_parse(buffer_span(&model), buffer_span(&map));
	buffer_finish(&model);
	buffer_finish(&map);
}

static int open_keys(struct panel *panel)
{
	buffer_clear(&panel->unended_key);
	return open_watch(panel, &panel->keys_watch, panel->page.folder, "keys");
}

static void detach(struct panel *panel)
{
	close_watch(panel, &panel->keys_watch);
	close_watch(panel, &panel->page_watch);
	page_writer_close(&panel->page);
	close_watch(panel, &panel->lease_watch);
	close_descriptor(&panel->top_folder);
	panel->showing = false;
}

static int open_page(struct panel *panel)
{
	int error = page_writer_open(&panel->page, panel->top_folder, panel->lease.name);

	if (!error)
		error = write_priority(panel);
	if (!error && panel->brightness != PANEL_USUAL_BRIGHTNESS)
		error = page_writer_set_brightness(&panel->page, panel->brightness);
	return error;
}

/* Returns 1 if the page shows, else 0 or an error. POLLPRI tells of the next change. */
static int read_showing(const struct panel *panel)
{
	char digit = '0';

	return pread(panel->page_watch.fd, &digit, 1, 0) < 0 ? -errno : digit == '1';
}

static int set_up_page(struct panel *panel)
{
	int error = loop_add_watch(panel->loop, &panel->lease_watch);

	if (!error)
		error = mount_read_number(panel->top_folder, "info/columns", &panel->columns);
	if (!error)
		error = mount_read_number(panel->top_folder, "info/rows", &panel->rows);
	if (!error && panel->options.secret)
		error = lease_mark(&panel->lease, "secret");
	if (!error && panel->options.greeting)
		error = lease_mark(&panel->lease, "greeting");
	if (error)
		return error;

	/* A greeting's page is removed at once if something else is drawn just now. */
	error = open_page(panel);
	if (panel->options.greeting && (error == -ENOENT || error == -ENODEV))
		return -EBUSY;
	if (error)
		return error;

	panel_read_key_layout(panel);
	if (panel->captures_keys && (error = open_keys(panel)) && error != -ENOENT)
		return error;

	error = open_watch(panel, &panel->page_watch, panel->page.folder, ".shown");
	if (!error)
		panel->showing = read_showing(panel) > 0;
	return panel->options.greeting && error == -ENOENT ? -EBUSY : error;
}

static int attach(struct panel *panel, struct problem *problem)
{
	const int top_folder = mount_open(panel->path, problem);

	if (top_folder < 0)
		return top_folder;

	panel->top_folder = top_folder;
	int error = lease_take(&panel->lease, top_folder, panel->options.name,
			       panel->options.stacked, problem);
	panel->lease_watch.fd = panel->lease.fd;
	if (!error && (error = set_up_page(panel)))
		problem_describe(problem, "cannot set up pages/%s: %s", panel->lease.name,
				 strerror(-error));
	if (error)
		detach(panel);
	return error;
}

static void report_loss(const struct panel *panel, int reason)
{
	if (panel->options.lost)
		panel->options.lost(panel->options.data, reason);
}

/* The table of mounts is watched from before each try, so that no mount can slip in between. */
static void reattach(void *data)
{
	struct panel *panel = data;
	struct problem ignored;

	timer_cancel(&panel->retry);
	close_watch(panel, &panel->mounts_watch);
	const bool watching = open_watch(panel, &panel->mounts_watch, AT_FDCWD, MOUNT_TABLE) == 0;
	const int error = attach(panel, &ignored);

	if (error && error != -EBUSY) {
		if (error != -ENOTCONN || !watching)
			timer_set_after(&panel->retry, RETRY_DELAY);
		return;
	}

	close_watch(panel, &panel->mounts_watch);
	if (error)
		report_loss(panel, -ENODEV);
	else if (panel->options.restored)
		panel->options.restored(panel->options.data);
}

static void handle_mounts(void *panel, short revents)
{
	reattach(panel);
}

/* If the top folder still answers, only the page has gone. */
static void handle_loss(void *data, short revents)
{
	struct panel *panel = data;
	int rows;
	const int reason =
		mount_read_number(panel->top_folder, "info/rows", &rows) ? -ENOTCONN : -ENODEV;

	detach(panel);
	if (reason == -ENOTCONN || !panel->options.greeting)
		timer_set_after(&panel->retry, 0);
	report_loss(panel, reason);
}

static void handle_page(void *data, short revents)
{
	struct panel *panel = data;
	const int showing = read_showing(panel);

	if (showing < 0) {
		handle_loss(panel, revents);
		return;
	}
	if (showing == panel->showing)
		return;

	panel->showing = showing;
	if (panel->options.shown)
		panel->options.shown(panel->options.data, showing);
}

static void handle_keys(void *data, short revents)
{
	struct panel *panel = data;
	char bytes[512];
	const ssize_t count = read(panel->keys_watch.fd, bytes, sizeof(bytes));

	if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
		handle_loss(panel, revents);

	for (ssize_t i = 0; i < count && panel->keys_watch.fd >= 0; i++) {
		if (bytes[i] != '\n') {
			buffer_append(&panel->unended_key, &bytes[i], 1);
			continue;
		}

		const struct span name = buffer_span(&panel->unended_key);
		if (panel->options.pressed)
			panel->options.pressed(panel->options.data,
					       key_layout_translate(&panel->key_layout, name),
					       name);
		buffer_clear(&panel->unended_key);
	}
}

int panel_create(struct loop *loop, const struct panel_options *options, struct panel **created,
		 struct problem *problem)
{
	struct panel *panel = malloc(sizeof(*panel));

	if (!panel)
		return problem_set(problem, -ENOMEM, "out of memory");

	*panel = (struct panel){
		.loop = loop,
		.options = *options,
		.brightness = PANEL_USUAL_BRIGHTNESS,
		.top_folder = -1,
		.page = PAGE_WRITER_CLOSED,
		.lease_watch = {-1, POLLPRI, handle_loss, panel},
		.page_watch = {-1, POLLPRI, handle_page, panel},
		.keys_watch = {-1, POLLIN, handle_keys, panel},
		.mounts_watch = {-1, POLLPRI, handle_mounts, panel},
	};
	timer_init(&panel->retry, loop, reattach, panel);

	int error = mount_find(options->mount, panel->path, problem);
	if (error || (error = attach(panel, problem))) {
		panel_destroy(panel);
		return error;
	}
	*created = panel;
	return 0;
}

void panel_destroy(struct panel *panel)
{
	if (!panel)
		return;

	detach(panel);
	close_watch(panel, &panel->mounts_watch);
	timer_cancel(&panel->retry);
	buffer_finish(&panel->unended_key);
	free(panel);
}

void panel_blank_canvas(const struct panel *panel, struct canvas *canvas)
{
	canvas_init(canvas, panel->columns, panel->rows);
}

int panel_draw(struct panel *panel, const struct canvas *canvas)
{
	return is_attached(panel) ? unless_lost(page_writer_draw(&panel->page, canvas)) : 0;
}

int panel_draw_text(struct panel *panel, struct span lines)
{
	return is_attached(panel) ? unless_lost(page_writer_draw_text(&panel->page, lines)) : 0;
}

int panel_set_priority(struct panel *panel, int priority)
{
	const bool changed = priority != panel->options.priority;

	panel->options.priority = priority;
	return changed && is_attached(panel) ? unless_lost(write_priority(panel)) : 0;
}

int panel_set_brightness(struct panel *panel, int percent)
{
	const bool changed = percent != panel->brightness;

	panel->brightness = percent;
	if (!changed || !is_attached(panel))
		return 0;
	return unless_lost(page_writer_set_brightness(&panel->page, percent));
}

int panel_capture_keys(struct panel *panel, bool capture)
{
	if (capture == panel->captures_keys)
		return 0;

	panel->captures_keys = capture;
	if (!capture)
		close_watch(panel, &panel->keys_watch);
	if (!capture || !is_attached(panel))
		return 0;

	panel_read_key_layout(panel);
	return unless_lost(open_keys(panel));
}

const struct key_layout *panel_key_layout(const struct panel *panel)
{
	return &panel->key_layout;
}

bool panel_is_showing(const struct panel *panel)
{
	return panel->showing;
}

const char *panel_mount_path(const struct panel *panel)
{
	return panel->path;
}

int panel_top_folder(const struct panel *panel)
{
	return panel->top_folder;
}

int panel_page_folder(const struct panel *panel)
{
	return panel->page.folder;
}
