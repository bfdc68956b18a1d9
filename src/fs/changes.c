#include "changes.h"

#include <errno.h>

#include "files/files.h"
#include "overrides.h"
#include "waiter.h"

/* Long enough to keep out of the way of the write that caused the change, and of a flood. */
#define SCAN_DELAY (20 * MSEC)

static bool notify(struct fs *fs, enum notice notice, const struct node *node)
{
	return notifier_send(&fs->notifier, notice, span_of(node_path(node).text));
}

void changes_add_event(struct fs *fs, struct span subject, struct span value)
{
	events_add(&fs->events, subject, value);
	streams_wake(fs);
}

void changes_note(struct fs *fs, struct node *node, int error, struct span value)
{
	if (!(node->file->flags & FILE_WATCHED) || node->removed || error == -EAGAIN)
		return;

	const uint32_t hash = error ? (uint32_t)error : span_hash(value);
	if (hash == node->hash)
		return;

	node->hash = hash;
	node->version++;
	node_touch(fs, node);
	pollers_wake(fs, node);
	if (!(node->file->flags & FILE_HIDDEN))
		notify(fs, NOTICE_WRITE, node);
	if (!error && node->file->flags & FILE_REPORTED)
		changes_add_event(fs, span_of(node_path(node).text), span_trim(value));
}

static void scan_folder(struct fs *fs, const struct node *folder, struct buffer *value)
{
	for (struct node *node = folder->children; node; node = node->next) {
		/* Nothing in a widget is watched, and there may be thousands. */
		if (node->widget || !node_exists(fs, node))
			continue;

		if (node->file->flags & FILE_WATCHED) {
			struct call call = call_for(fs, node);

			buffer_clear(value);
			const int error = call_show(&call, value);
			changes_note(fs, node, error, buffer_span(value));
		}
		scan_folder(fs, node, value);
	}
}

/* A file that the notifier knows stays in the tree, unseen by others, until it has deleted it. */
static void remove_lost_probes(struct fs *fs, struct node *folder)
{
	struct node *next;

	for (struct node *node = folder->children; node; node = next) {
		next = node->next;
		if (!(node->file->flags & FILE_PROBE) || node->removed ||
		    probes_find(fs->parts->probes, &node->rom))
			continue;

		node->removed = true;
		node->version++;
		pollers_wake(fs, node);
		node_touch(fs, folder);
		if (!notify(fs, NOTICE_DELETE, node))
			node_remove(fs, node);
	}
}

static bool has_node(const struct node *folder, const struct file *file, const struct probe *probe)
{
	for (const struct node *node = folder->children; node; node = node->next)
		if (node->file == file && !node->removed &&
		    memcmp(&node->rom, &probe->rom, sizeof(probe->rom)) == 0)
			return true;
	return false;
}

static void add_probe_node(struct fs *fs, struct node *folder, const struct file *file,
			   const struct probe *probe)
{
	if (has_node(folder, file, probe))
		return;

	struct node *node = file->name ? node_create_numbered(folder, file, probe->number)
				       : node_create(folder, file, probe->name, 0);
	if (!node)
		return;

	struct node *namesake = node_child(folder, node->name);
	if (namesake != node) {
		node->notifier_knows = namesake->notifier_knows;
		node_remove(fs, namesake);
	}

	node->rom = probe->rom;
	node_touch(fs, folder);
	node->notifier_knows |= !notify(fs, NOTICE_CREATE, node);
}

static void follow_probes(struct fs *fs)
{
	struct node *onewire = node_child(fs->root, "onewire");
	struct node *hwmon = node_child(fs->root, "hwmon");

	remove_lost_probes(fs, onewire);
	remove_lost_probes(fs, hwmon);

	for (size_t i = 0; i < MAX_PROBES; i++) {
		const struct probe *probe = probes_at(fs->parts->probes, i);

		if (probe->name[0])
			add_probe_node(fs, onewire,
				       probe->number ? &thermometer_file : &rom_code_file, probe);
		for (const struct file *file = probe_hwmon_files; probe->number && file->name;
		     file++)
			add_probe_node(fs, hwmon, file, probe);
	}
}

static void follow_page(struct fs *fs)
{
	overrides_follow_page(fs);
	if (!display_frame(fs->parts->display))
		return;

	const struct span page = span_of(screen_shown_page(fs->screen));
	if (span_hash(page) != fs->page_hash)
		changes_add_event(fs, span_of("page"), page);
	fs->page_hash = span_hash(page);
}

/* The FIFO raises its own events. This one is for those who watch the top folder. */
static void follow_keys(struct fs *fs)
{
	if (fs->keys.count != fs->key_count)
		notifier_send(&fs->notifier, NOTICE_TOUCH, span_of("keys"));
	fs->key_count = fs->keys.count;
}

void changes_scan(struct fs *fs)
{
	struct buffer value = {0};

	follow_probes(fs);
	follow_page(fs);
	follow_keys(fs);
	scan_folder(fs, fs->root, &value);
	buffer_finish(&value);
}

static void on_timer(void *fs)
{
	changes_scan(fs);
}

void changes_init(struct fs *fs)
{
	timer_init(&fs->scan_timer, fs->loop, on_timer, fs);
}

void changes_scan_soon(struct fs *fs)
{
	/* A page may be gone by the time of the scan, so note it now if that needs no render. */
	if (!display_is_stale(fs->parts->display))
		follow_page(fs);

	if (!timer_is_set(&fs->scan_timer))
		timer_set_after(&fs->scan_timer, SCAN_DELAY);
}

void changes_catch_up(struct fs *fs)
{
	if (!timer_is_set(&fs->scan_timer))
		return;

	timer_cancel(&fs->scan_timer);
	changes_scan(fs);
}
