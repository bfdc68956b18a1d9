/* What decides the picture: further pages, the alert, and the user's own commands. */
#include <errno.h>

#include "../greeting.h"
#include "../subfolder.h"
#include "files.h"

enum { PRIORITY_LIMIT = 1000000 };

static int show_priority(struct call *call)
{
	return show_line(call, "%d", page_options(call->node->page)->priority);
}

static int apply_priority(struct call *call)
{
	page_change_options(call->node->page, clock_now())->priority = call->value.number;
	return rearranged(call);
}

static int show_timeout(struct call *call)
{
	return show_seconds(call, page_options(call->node->page)->timeout);
}

static int apply_timeout(struct call *call)
{
	page_change_options(call->node->page, clock_now())->timeout = call->value.duration;
	return rearranged(call);
}

static bool has_page_brightness(const struct fs *fs, const struct node *node)
{
	return setting_exists(fs->profile, SETTING_BRIGHTNESS) &&
	       !setting_wears(fs->profile, SETTING_BRIGHTNESS);
}

static int show_page_brightness(struct call *call)
{
	return show_number(call, call->node->parent->overrides.brightness);
}

static int parse_page_brightness(struct call *call)
{
	call->value.number = UNKNOWN;
	return span_trim(call->text).length ? parse_brightness(call) : 0;
}

static int apply_page_brightness(struct call *call)
{
	call->node->parent->overrides.brightness = call->value.number;
	display_invalidate(call->parts->display);
	return 0;
}

static void remove_page(struct call *call)
{
	screen_remove_page(call->fs->screen, call->node->page);
	rearranged(call);
}

static int make_page(struct call *call)
{
	int error = screen_add_page(call->fs->screen, call->node->name, &call->node->page);

	if (error == -ENOSPC && greeting_remove_all(call->fs))
		error = screen_add_page(call->fs->screen, call->node->name, &call->node->page);
	if (error == -ENOSPC)
		problem_describe(&call->problem, "there are %d pages already; rmdir one",
				 MAX_PAGES);
	if (error)
		return error;

	if (node_add_table(call->node, page_files) || node_add_table(call->node, page_key_files)) {
		remove_page(call);
		return -ENOMEM;
	}
	return 0;
}

static int apply_alert(struct call *call)
{
	if (span_trim(call->text).length)
		settings_wake(call->parts->settings);
	screen_set_alert(call->fs->screen, call->text, clock_now());
	return drawn(call, 0);
}

/* The file's argument tells alert_seconds from rotate_seconds. */
static usec_t *time_of(const struct call *call)
{
	struct screen_times *times = screen_times(call->fs->screen);

	return call->node->file->argument ? &times->alert : &times->turn;
}

static int show_time(struct call *call)
{
	return show_seconds(call, *time_of(call));
}

static int apply_time(struct call *call)
{
	*time_of(call) = call->value.duration;
	display_invalidate(call->parts->display);
	return 0;
}

static int show_visible(struct call *call)
{
	const struct frame *frame = display_frame(call->parts->display);

	if (frame)
		frame_format(frame, display_geometry(call->parts->display), call->out);
	if (screen_shows_alert(call->fs->screen))
		return 0;
	return hide_secret(call, subfolder_of_shown_page(call->fs));
}

static int show_page(struct call *call)
{
	if (!display_frame(call->parts->display))
		return 0;
	return show_line(call, "%s",
			 screen_shows_alert(call->fs->screen)
				 ? "/alert"
				 : screen_shown_page(call->fs->screen));
}

static int show_is_shown(struct call *call)
{
	const bool is_chosen = subfolder_of_shown_page(call->fs) == call->node->parent;

	return show_number(call, is_chosen && !screen_shows_alert(call->fs->screen));
}

/* Raw commands must find the glass as blank as it would be without a greeting. */
static int apply_raw(struct call *call)
{
	greeting_note_drawing(call->fs, call->node);
	return raw_add(call->parts->raw, call->text, &call->problem);
}

static const struct file page_folder_files[] = {
	{"priority", show_priority, parse_in_range, NULL, apply_priority, .flags = FILE_RESUMED,
	 .min = -PRIORITY_LIMIT, .max = PRIORITY_LIMIT},
	{"timeout", show_timeout, parse_seconds, NULL, apply_timeout, .flags = FILE_RESUMED},
	{"cursor", show_page_cursor, parse_page_cursor, may_draw, apply_page_cursor,
	 .flags = FILE_CLEARS | FILE_RESUMED, .needs = FEATURE_COMMANDS},
	{"brightness", show_page_brightness, parse_page_brightness, may_set, apply_page_brightness,
	 .flags = FILE_CLEARS | FILE_RESUMED, .exists = has_page_brightness},
	{".shown", show_is_shown, .flags = FILE_WATCHED | FILE_HIDDEN},
	/* A link, or cp -r from one page into another would take the lease and so remove it. */
	{"lease", show_hidden_link, .flags = FILE_LINK},
	{".lease", NULL, NULL, check_lease, apply_lease, INPUT_LOG, FILE_HIDDEN, .open = open_lease,
	 .close = close_lease},
	{0},
};

static const struct file page_folder = {.flags = FILE_PAGE, .children = page_folder_files};
static const struct subfolder_kind page_kind = {&page_folder, make_page, remove_page};

const struct file screen_files[] = {
	{"pages", .subfolders = &page_kind},
	{".lease", NULL, NULL, check_lease, apply_lease, INPUT_LOG, FILE_HIDDEN,
	 .close = close_lease},
	{"page", show_page, .flags = FILE_WATCHED},
	{"rotate_seconds", show_time, parse_seconds, NULL, apply_time, .flags = FILE_RESUMED,
	 .min = 0.1},
	{"alert", NULL, NULL, may_draw, apply_alert, INPUT_BURST, FILE_CLEARS | FILE_NOT_EMPTY},
	{"alert_seconds", show_time, parse_seconds, NULL, apply_time, .argument = true,
	 .flags = FILE_RESUMED, .min = 0.1},
	{"visible", show_visible, .flags = FILE_WATCHED},
	{"raw", NULL, NULL, NULL, apply_raw, INPUT_BYTES, FILE_OWNER_WRITES,
	 .needs = FEATURE_COMMANDS},
	{0},
};
