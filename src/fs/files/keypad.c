/* Keys and events. Both are links, so that grep -r and cp -r, which follow none, are not trapped.
 */
#include <errno.h>

#include "orbitalfs/fs/handle.h"
#include "orbitalfs/fs/tables.h"

#define EVENT_STREAM ".events"
#define KEY_STREAM ".keys"

static int show_keys_link(struct call *call)
{
	buffer_printf(call->out, "%s/" KEYS_FIFO, call->fs->options.rundir);
	return 0;
}

static int show_events_link(struct call *call)
{
	buffer_printf(call->out, EVENT_STREAM);
	return 0;
}

static int show_events(struct call *call)
{
	return events_read(&call->fs->events, call->position, call->out);
}

static int show_page_keys_link(struct call *call)
{
	buffer_printf(call->out, KEY_STREAM);
	return 0;
}

static int open_page_keys(struct call *call, bool writes)
{
	call->handle->presses = calloc(1, sizeof(struct events));
	return call->handle->presses ? 0 : -ENOMEM;
}

static void close_page_keys(struct call *call)
{
	free(call->handle->presses);
}

static int show_page_keys(struct call *call)
{
	return events_read(call->handle->presses, call->position, call->out);
}

static int show_map(struct call *call)
{
	const struct span map = keypad_map(call->parts->keypad);

	buffer_append(call->out, map.bytes, map.length);
	return 0;
}

static int store_map(struct call *call)
{
	struct buffer map = {0};
	const int error = keypad_parse_map(call->parts->keypad, call->text, &map, &call->problem);

	if (!error && !call->trial)
		keypad_set_map(call->parts->keypad, buffer_span(&map));
	buffer_finish(&map);
	return error;
}

static int store_clear(struct call *call)
{
	if (!call->trial) {
		keys_discard(&call->fs->keys);
		keypad_clear(call->parts->keypad);
	}
	return 0;
}

static const struct file keypad_folder[] = {
	{"map", show_map, store_map, INPUT_DOCUMENT, FILE_CLEARS},
	{"debounce_ms", show_debounce, store_debounce, SETTING(SETTING_DEBOUNCE)},
	{"repeat", show_repeat, store_repeat, SETTING(SETTING_REPEAT)},
	{"clear", NULL, store_clear, INPUT_TRIGGER, FILE_CLEARS},
	{0},
};

const struct file page_key_files[] = {
	{"keys", show_page_keys_link, .flags = FILE_LINK, .needs = FEATURE_KEYPAD},
	{KEY_STREAM, show_page_keys, .flags = FILE_STREAM | FILE_HIDDEN | FILE_SECRET,
	 .needs = FEATURE_KEYPAD, .open = open_page_keys, .close = close_page_keys},
	{0},
};

const struct file keypad_files[] = {
	{"keys", show_keys_link, .flags = FILE_LINK, .needs = FEATURE_KEYPAD},
	{"keypad", .children = keypad_folder, .needs = FEATURE_KEYPAD},
	{"events", show_events_link, .flags = FILE_LINK},
	{EVENT_STREAM, show_events, .flags = FILE_STREAM | FILE_HIDDEN | FILE_SECRET | FILE_FANS},
	{0},
};
