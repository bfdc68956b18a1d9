/* What every page has: rows, and widgets over them. */
#include <errno.h>

#include "../greeting.h"
#include "../subfolder.h"
#include "files.h"
#include "orbitalfs/screen/widget.h"

static const char *const overflows[] = {
	[OVERFLOW_CLIP] = "clip", [OVERFLOW_SCROLL] = "scroll", NULL};

int may_draw(struct call *call)
{
	return lock_check(call->parts->lock, LOCK_DISPLAY, &call->problem);
}

int drawn(struct call *call, int error)
{
	if (error)
		return error;

	greeting_note_drawing(call->fs, call->node);
	return rearranged(call);
}

int rearranged(struct call *call)
{
	display_changed(call->parts->display);
	return 0;
}

int hide_secret(struct call *call, const struct node *page)
{
	for (size_t i = 0; page && page->marks & PAGE_SECRET && i < call->out->length; i++)
		if (call->out->bytes[i] >= '0' && call->out->bytes[i] <= '9')
			call->out->bytes[i] = '*';
	return 0;
}

static int rows_drawn(struct call *call, int error)
{
	const struct node *rows = node_child(call->node->parent, "rows");

	for (struct node *row = rows->children; row; row = row->next)
		node_touch(call->fs, row);
	return drawn(call, error);
}

static bool has_row(const struct fs *fs, const struct node *node)
{
	return node->index < fs->profile->rows;
}

static int show_row(struct call *call)
{
	buffer_append_line(call->out, page_row(call->node->page, call->node->index));
	return hide_secret(call, subfolder_of_page(call->node));
}

static int apply_row(struct call *call)
{
	return drawn(call,
		     page_set_row(call->node->page, call->node->index, call->text, clock_now()));
}

static int show_screen(struct call *call)
{
	for (int row = 0; row < call->profile->rows; row++)
		buffer_append_line(call->out, page_row(call->node->page, row));
	return hide_secret(call, subfolder_of_page(call->node));
}

static int apply_screen(struct call *call)
{
	struct span rest = call->text;
	int error = 0;

	for (int row = 0; row < call->profile->rows && !error; row++) {
		struct span line = span_of("");

		span_take_line(&rest, &line);
		error = page_set_row(call->node->page, row, line, clock_now());
	}
	return rows_drawn(call, error);
}

static int apply_log(struct call *call)
{
	return rows_drawn(call, page_log(call->node->page, call->text, clock_now()));
}

static int show_overflow(struct call *call)
{
	return show_line(call, "%s", overflows[page_options(call->node->page)->overflow]);
}

static int parse_overflow(struct call *call)
{
	return parse_choice(call->text, overflows, &call->value.number, &call->problem);
}

static int apply_overflow(struct call *call)
{
	page_change_options(call->node->page, clock_now())->overflow = call->value.number;
	return rearranged(call);
}

static int show_layout(struct call *call)
{
	widget_format_layout(call->node->widget, call->out);
	return 0;
}

static int check_layout(struct call *call)
{
	const int error = may_draw(call);

	return error ? error : widget_check_layout(call->node->widget, call->text, &call->problem);
}

static int apply_layout(struct call *call)
{
	return drawn(call, widget_set_layout(call->node->widget, call->text, clock_now(),
					     &call->problem));
}

static int show_value(struct call *call)
{
	widget_format_value(call->node->widget, call->out);
	return hide_secret(call, subfolder_of_page(call->node));
}

static int check_value(struct call *call)
{
	const int error = may_draw(call);

	return error ? error : widget_check_value(call->node->widget, call->text, &call->problem);
}

static int apply_value(struct call *call)
{
	return drawn(call,
		     widget_set_value(call->node->widget, call->text, clock_now(), &call->problem));
}

static int make_widget(struct call *call)
{
	const int error = page_add_widget(call->node->page, &call->node->widget);

	if (error == -ENOSPC)
		problem_describe(&call->problem, "a page takes at most %d widgets; rmdir one",
				 MAX_WIDGETS);
	return error;
}

static void remove_widget(struct call *call)
{
	page_remove_widget(call->node->page, call->node->widget);
	rearranged(call);
}

static const struct file widget_files[] = {
	{"layout", show_layout, NULL, check_layout, apply_layout, .flags = FILE_RESUMED},
	{"value", show_value, NULL, check_value, apply_value, INPUT_WIDGET,
	 FILE_CLEARS | FILE_RESUMED},
	{0},
};

static const struct file widget_folder = {.children = widget_files};
static const struct subfolder_kind widget_kind = {&widget_folder, make_widget, remove_widget};

static const struct file row_files[] = {
	{"#", show_row, NULL, may_draw, apply_row, INPUT_ROW,
	 FILE_CLEARS | FILE_CACHED | FILE_RESUMED, .copies = MAX_ROWS, .first = 1,
	 .exists = has_row},
	{0},
};

const struct file page_files[] = {
	{"rows", .children = row_files},
	{"screen", show_screen, NULL, may_draw, apply_screen, INPUT_FRAME, FILE_CLEARS},
	{"log", NULL, NULL, may_draw, apply_log, INPUT_LOG, FILE_NOT_EMPTY},
	{"overflow", show_overflow, parse_overflow, may_draw, apply_overflow,
	 .flags = FILE_RESUMED},
	{"widgets", .subfolders = &widget_kind},
	{0},
};
