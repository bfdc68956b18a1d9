#include "orbitalfs/fs/changes.h"

#include <errno.h>
#include <string.h>

#include "orbitalfs/fs/tables.h"
#include "orbitalfs/fs/waiter.h"

/* Long enough to keep out of the way of the write that caused the change, and of a flood. */
#define LOOK_DELAY (20 * MSEC)

static bool notify(struct fs *fs, enum notice notice, const struct node *node)
{
	struct buffer path = {0};

	node_path(node, &path);
	const bool sent = notifier_send(&fs->notifier, notice, buffer_span(&path));
	buffer_finish(&path);
	return sent;
}

static void report(struct fs *fs, const struct node *node, struct span value)
{
	struct buffer path = {0};

	node_path(node, &path);
	fs_add_event(fs, buffer_span(&path), span_trim(value));
	buffer_finish(&path);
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
	attributes_expire(fs, node);
	handles_wake(fs, node);
	notify(fs, NOTICE_WRITE, node);
	if (!error && node->file->flags & FILE_REPORTED)
		report(fs, node, value);
}

static void look_in(struct fs *fs, const struct node *folder, struct buffer *value)
{
	for (struct node *node = folder->children; node; node = node->next) {
		if (node->file->maker || !node_exists(fs->device, node))
			continue;

		if (node->file->flags & FILE_WATCHED) {
			struct call call = node_call(fs, node);

			buffer_clear(value);
			const int error = node_show(&call, value);
			changes_note(fs, node, error, buffer_span(value));
		}
		look_in(fs, node, value);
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
		handles_wake(fs, node);
		attributes_expire(fs, folder);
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
		node->announced = namesake->announced;
		node_remove(fs, namesake);
	}

	node->rom = probe->rom;
	attributes_expire(fs, folder);
	node->announced |= !notify(fs, NOTICE_CREATE, node);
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
	if (!display_frame(fs->parts->display))
		return;

	const struct span page = span_of(screen_shown_page(display_screen(fs->parts->display)));
	if (span_hash(page) != fs->page_hash)
		fs_add_event(fs, span_of("page"), page);
	fs->page_hash = span_hash(page);
}

/* The FIFO raises its own events. This one is for those who watch the top folder. */
static void follow_keys(struct fs *fs)
{
	if (fs->keys.count != fs->key_count)
		notifier_send(&fs->notifier, NOTICE_TOUCH, span_of("keys"));
	fs->key_count = fs->keys.count;
}

void changes_look(struct fs *fs)
{
	struct buffer value = {0};

	follow_probes(fs);
	follow_page(fs);
	follow_keys(fs);
	look_in(fs, fs->root, &value);
	buffer_finish(&value);
}

static void handle_timer(void *fs)
{
	changes_look(fs);
}

void changes_init(struct fs *fs)
{
	timer_init(&fs->changes_timer, fs->loop, handle_timer, fs);
}

void changes_expect(struct fs *fs)
{
	/* A page may be gone again by the look. This costs no render of its own. */
	if (!display_is_stale(fs->parts->display))
		follow_page(fs);

	if (!timer_is_set(&fs->changes_timer))
		timer_set_after(&fs->changes_timer, LOOK_DELAY);
}

void changes_catch_up(struct fs *fs)
{
	if (!timer_is_set(&fs->changes_timer))
		return;

	timer_cancel(&fs->changes_timer);
	changes_look(fs);
}
