/* What decides the picture: further pages, the alert, and the user's own commands. */
#include <errno.h>

#include "../greeting.h"
#include "../subfolder.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/fs/node.h"
#include "orbitalfs/fs/tables.h"

enum { PRIORITY_LIMIT = 1000000 };

static struct screen *screen_of(const struct call *call)
{
	return display_screen(call->parts->display);
}

static int show_priority(struct call *call)
{
	buffer_printf(call->out, "%d\n", page_priority(call->node->page));
	return 0;
}

static int store_priority(struct call *call)
{
	int priority;
	const int error = parse_number(call->text, -PRIORITY_LIMIT, PRIORITY_LIMIT, &priority,
				       &call->problem);

	if (error || call->trial)
		return error;

	page_set_priority(call->node->page, priority, clock_now());
	return rearranged(call);
}

static int show_timeout(struct call *call)
{
	return show_seconds(call, page_timeout(call->node->page));
}

static int store_timeout(struct call *call)
{
	usec_t timeout;
	const int error = parse_seconds(call, 0, &timeout);

	if (error || call->trial)
		return error;

	page_set_timeout(call->node->page, timeout, clock_now());
	return rearranged(call);
}

static void unmake_page(struct call *call)
{
	screen_remove_page(screen_of(call), call->node->page);
	rearranged(call);
}

static int make_page(struct call *call)
{
	int error = screen_add_page(screen_of(call), call->node->name, &call->node->page);

	if (error == -ENOSPC && greeting_remove_all(call->fs))
		error = screen_add_page(screen_of(call), call->node->name, &call->node->page);
	if (error == -ENOSPC)
		problem_describe(&call->problem, "there are %d pages already; rmdir one",
				 MAX_PAGES);
	if (error)
		return error;

	if (node_add_table(call->node, page_files) || node_add_table(call->node, page_key_files)) {
		unmake_page(call);
		return -ENOMEM;
	}
	return 0;
}

static int store_alert(struct call *call)
{
	const int error = may_draw(call);

	if (error || call->trial)
		return error;

	if (span_trim(call->text).length)
		settings_wake(call->parts->settings);
	return drawn(call, screen_set_alert(screen_of(call), call->text, clock_now()));
}

static int store_time(struct call *call, void (*set)(struct screen *screen, usec_t duration))
{
	usec_t duration;
	const int error = parse_seconds(call, 0.1, &duration);

	if (error || call->trial)
		return error;

	set(screen_of(call), duration);
	display_invalidate(call->parts->display);
	return 0;
}

static int show_alert_time(struct call *call)
{
	return show_seconds(call, screen_alert_time(screen_of(call)));
}

static int store_alert_time(struct call *call)
{
	return store_time(call, screen_set_alert_time);
}

static int show_rotate_time(struct call *call)
{
	return show_seconds(call, screen_rotate_time(screen_of(call)));
}

static int store_rotate_time(struct call *call)
{
	return store_time(call, screen_set_rotate_time);
}

static int show_visible(struct call *call)
{
	const struct frame *frame = display_frame(call->parts->display);

	if (frame)
		frame_format(frame, display_geometry(call->parts->display), call->out);
	if (screen_shows_alert(screen_of(call)))
		return 0;
	return hide_secret(call, subfolder_of_shown_page(call->fs));
}

static int show_page(struct call *call)
{
	const struct screen *screen = screen_of(call);

	if (display_frame(call->parts->display))
		buffer_append_line(
			call->out,
			span_of(screen_shows_alert(screen) ? "/alert" : screen_shown_page(screen)));
	return 0;
}

/* Raw commands must find the glass as blank as it would be without a greeting. */
static int store_raw(struct call *call)
{
	greeting_note_drawing(call->fs, call->node);
	return raw_add(call->parts->raw, call->text, &call->problem);
}

static const struct file schedule_files[] = {
	{"priority", show_priority, store_priority},
	{"timeout", show_timeout, store_timeout},
	{"lease", NULL, store_lease, INPUT_LOG, .open = open_lease, .close = close_lease},
	{0},
};

static const struct file page_folder = {.flags = FILE_PAGE, .children = schedule_files};
static const struct maker page_maker = {&page_folder, make_page, unmake_page};

const struct file screen_files[] = {
	{"pages", .maker = &page_maker},
	{".lease", NULL, store_new_lease, INPUT_LOG, FILE_HIDDEN, .close = close_lease},
	{"page", show_page, .flags = FILE_WATCHED},
	{"rotate_seconds", show_rotate_time, store_rotate_time},
	{"alert", show_blank_line, store_alert, INPUT_BURST, FILE_CLEARS | FILE_WRITE_ONLY},
	{"alert_seconds", show_alert_time, store_alert_time},
	{"visible", show_visible, .flags = FILE_WATCHED},
	{"raw", NULL, store_raw, INPUT_BYTES, FILE_OWNER_WRITES},
	{0},
};
