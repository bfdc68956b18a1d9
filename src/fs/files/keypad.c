/* Keys and events. The streams lie behind links, which grep -r and cp -r do not follow. */
#include <errno.h>

#include "../changes.h"
#include "files.h"

static int show_keys_link(struct call *call)
{
	buffer_printf(call->out, "%s/" KEYS_FIFO, call->fs->options.rundir);
	return 0;
}

/* A reader is told nothing from before its open(). */
static int open_events(struct call *call)
{
	changes_catch_up(call->fs);
	call->handle->position = call->fs->events.count;
	return 0;
}

static int show_events(struct call *call)
{
	return events_read(&call->fs->events, &call->handle->position, call->out);
}

static int open_page_keys(struct call *call)
{
	call->handle->presses = calloc(1, sizeof(struct events));
	changes_scan_soon(call->fs);
	return call->handle->presses ? 0 : -ENOMEM;
}

static void close_page_keys(struct call *call)
{
	free(call->handle->presses);
	call->handle->presses = NULL;
	changes_scan_soon(call->fs);
}

static int show_page_keys(struct call *call)
{
	return events_read(call->handle->presses, &call->handle->position, call->out);
}

static int show_map(struct call *call)
{
	return show_text(call, keypad_map(call->parts->keypad));
}

static int parse_map(struct call *call)
{
	return keypad_parse_map(call->parts->keypad, call->text, &call->value.bytes,
				&call->problem);
}

static int apply_map(struct call *call)
{
	keypad_set_map(call->parts->keypad, buffer_span(&call->value.bytes));
	return 0;
}

static int apply_clear(struct call *call)
{
	key_fifo_discard(&call->fs->keys);
	keypad_clear(call->parts->keypad);
	return 0;
}

static const struct file keypad_folder[] = {
	{"map", show_map, parse_map, NULL, apply_map, INPUT_DOCUMENT, FILE_CLEARS},
	{"debounce_ms", show_debounce, parse_debounce, SETTING(SETTING_DEBOUNCE)},
	{"repeat", show_repeat, parse_repeat, SETTING(SETTING_REPEAT)},
	{"clear", NULL, NULL, NULL, apply_clear, INPUT_TRIGGER, FILE_CLEARS},
	{0},
};

const struct file page_key_files[] = {
	{"keys", show_hidden_link, .flags = FILE_LINK, .needs = FEATURE_KEYPAD},
	{".keys", show_page_keys, .flags = FILE_STREAM | FILE_HIDDEN | FILE_SECRET,
	 .needs = FEATURE_KEYPAD, .open = open_page_keys, .close = close_page_keys},
	{0},
};

const struct file keypad_files[] = {
	{"keys", show_keys_link, .flags = FILE_LINK, .needs = FEATURE_KEYPAD},
	{"keypad", .children = keypad_folder, .needs = FEATURE_KEYPAD},
	{"events", show_hidden_link, .flags = FILE_LINK},
	{".events", show_events, .flags = FILE_STREAM | FILE_HIDDEN | FILE_SECRET | FILE_FANS,
	 .open = open_events},
	{0},
};
