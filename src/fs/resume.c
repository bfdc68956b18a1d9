/*
 * The record is what a script would write to draw the same again. It has an entry for each page and
 * widget, and one for each file that is marked FILE_RESUMED, with the path as the key. A page's
 * entry comes again after its files, with the moment at which its timeout hides it.
 */
#include "resume.h"

#include <inttypes.h>
#include <stdio.h>

#include "call.h"
#include "orbitalfs/base/parse.h"
#include "orbitalfs/screen/widget.h"
#include "subfolder.h"

#define SAVE_DELAY (500 * MSEC)

static void add_entry(struct buffer *entries, const struct node *node, const struct buffer *value)
{
	record_add(entries, span_of(node_path(node).text), buffer_span(value));
	entries->failed |= value->failed;
}

/* A glyph's file also shows the pictures that text has borrowed its slot for. */
static void read_content(struct fs *fs, struct node *file, struct buffer *content)
{
	struct call call = call_for(fs, file);

	if (file->file->input == INPUT_WIDGET)
		widget_format_history(file->widget, content);
	else if (file->file->input != INPUT_DOCUMENT ||
		 screen_is_users_slot(fs->screen, file->index))
		call_show(&call, content);
}

/* A page that has a lease belongs to a program, and ends with that program's open file. */
static void add_tree(struct fs *fs, struct node *node, struct buffer *entries)
{
	struct buffer value = {0};

	if (!node_exists(fs, node) || (node->file->flags & FILE_PAGE && is_leased(fs, node)))
		return;

	if (node->file->flags & FILE_RESUMED)
		read_content(fs, node, &value);
	if (span_trim(buffer_span(&value)).length ||
	    (node->parent && node->parent->file->subfolders))
		add_entry(entries, node, &value);

	for (struct node *child = node->children; child; child = child->next)
		add_tree(fs, child, entries);

	if (node->file->flags & FILE_PAGE && page_options(node->page)->timeout) {
		buffer_printf(&value, "%" PRId64, page_expiry(node->page));
		add_entry(entries, node, &value);
	}
	buffer_finish(&value);
}

static void save(void *data)
{
	struct fs *fs = data;
	struct buffer entries = {0};

	add_tree(fs, fs->root, &entries);
	record_save(&fs->screen_record.record, &entries);
	buffer_finish(&entries);
}

/* Makes the pages and widgets on the way. Returns NULL for a path that this mount lacks. */
static struct node *reach(struct fs *fs, struct span path)
{
	struct node *node = fs->root;
	struct span part;

	while (node && (part = span_take_word(&path, "/")).length) {
		struct call making = call_for(fs, NULL);
		char name[128];

		snprintf(name, sizeof(name), "%.*s", (int)part.length, part.bytes);
		if (!node_child(node, name))
			subfolder_make(&making, node, name);
		node = node_child(node, name);
	}
	return node;
}

static void restore_expiry(struct page *page, struct span text)
{
	const usec_t timeout = page_options(page)->timeout;
	struct problem ignored;
	double expiry;

	if (parse_decimal(text, 0, (double)(clock_now() + timeout), &expiry, &ignored) == 0)
		page_change_options(page, (usec_t)expiry - timeout);
}

/* What the display can no longer take, as after a change of size=, is left out. */
static void restore_entry(struct fs *fs, struct node *node, struct span text)
{
	struct call call = call_for(fs, node);
	struct span line;

	if (node->file->flags & FILE_PAGE)
		restore_expiry(node->page, text);
	if (!(node->file->flags & FILE_RESUMED))
		return;

	if (node->file->input == INPUT_DOCUMENT)
		call_store(&call, text);
	else
		while (span_take_line(&text, &line))
			call_store(&call, line);
}

void screen_record_start(struct fs *fs, int rundir)
{
	struct screen_record *self = &fs->screen_record;
	struct buffer entries = {0};
	struct span path;
	struct span text;

	self->record = (struct record){rundir, "resume-screen", fs->profile->model->name};
	if (fs->options.resume != RESUME_ALL) {
		record_remove(&self->record);
		return;
	}

	record_load(&self->record, &entries);
	for (struct span rest = buffer_span(&entries); record_take(&rest, &path, &text);) {
		struct node *node = reach(fs, path);

		if (node)
			restore_entry(fs, node, text);
	}
	buffer_finish(&entries);

	timer_init(&self->timer, fs->loop, save, fs);
	self->recording = true;
}

void screen_record_note_change(struct fs *fs)
{
	struct screen_record *self = &fs->screen_record;

	if (self->recording && !timer_is_set(&self->timer))
		timer_set_after(&self->timer, SAVE_DELAY);
}

void screen_record_stop(struct fs *fs)
{
	struct screen_record *self = &fs->screen_record;

	if (!self->recording)
		return;

	save(fs);
	timer_cancel(&self->timer);
	self->recording = false;
}
