#include "menu_editor.h"

#include <stdio.h>
#include <stdlib.h>

#include "orbitalfs/screen/text.h"

static void open_slider(struct menu_editor *editor, const struct menu_item *item)
{
	const int max = MAX(item->max, item->min);

	editor->slider = (struct slider){
		.title = menu_item_span(item->text),
		.min_label = menu_item_span(item->mintext),
		.max_label = menu_item_span(item->maxtext),
		.min = item->min,
		.max = max,
		.step = item->stepsize,
		.value = CLAMP(item->value, item->min, max),
	};
}

static void open_numeric(struct menu_editor *editor, const struct menu_item *item)
{
	char value[16];
	const int value_length = snprintf(value, sizeof(value), "%d", item->value);
	const int min_length = snprintf(NULL, 0, "%d", item->min);
	const int max_length = snprintf(NULL, 0, "%d", item->max);

	editor->entry = (struct entry){
		.title = menu_item_span(item->text),
		.alphabet = span_of(item->min < 0 ? "0123456789-" : "0123456789"),
		.min_length = 1,
		.max_length = MAX(value_length, MAX(min_length, max_length)),
	};
	entry_set_text(&editor->entry, span_of(value));
	editor->entry.position = 0;
}

static void open_alpha(struct menu_editor *editor, const struct menu_item *item)
{
	snprintf(editor->alphabet, sizeof(editor->alphabet), "%s%s%s%s",
		 item->allow_caps ? "ABCDEFGHIJKLMNOPQRSTUVWXYZ" : "",
		 item->allow_noncaps ? "abcdefghijklmnopqrstuvwxyz" : "",
		 item->allow_numbers ? "0123456789" : "",
		 item->allowed_extra ? item->allowed_extra : "-./");

	editor->entry = (struct entry){
		.title = menu_item_span(item->text),
		.alphabet = span_of(editor->alphabet),
		.min_length = MIN(item->min, item->max),
		.max_length = item->max,
	};
	text_take(&(struct text_reader){menu_item_span(item->password_char)}, &editor->entry.mask);
	entry_set_text(&editor->entry, menu_item_span(item->string));
	editor->entry.position = 0;
}

static void open_ip(struct menu_editor *editor, const struct menu_item *item)
{
	editor->address = (struct address){.title = menu_item_span(item->text), .ipv6 = item->v6};
	address_set_text(&editor->address, item->string ? item->string : "192.168.1.245");
}

void menu_editor_open(struct menu_editor *editor, struct menu_item *item)
{
	editor->item = item;
	if (item->kind == ITEM_SLIDER)
		open_slider(editor, item);
	else if (item->kind == ITEM_NUMERIC)
		open_numeric(editor, item);
	else if (item->kind == ITEM_ALPHA)
		open_alpha(editor, item);
	else
		open_ip(editor, item);
}

/* A slider reports each step, but a number that is being typed only once it is accepted. */
static enum menu_result press_slider(struct menu_editor *editor, enum key key)
{
	struct menu_item *item = editor->item;
	const enum menu_result result = slider_press(&editor->slider, key);
	const int value = (int)editor->slider.value;

	if (!editor->slider.typing && result != MENU_CANCELLED && value != item->value) {
		client_send(item->owner, "menuevent %s %s %d",
			    value > item->value ? "plus" : "minus", item->id, value);
		item->value = value;
	}
	return result;
}

static enum menu_result accept_number(struct menu_editor *editor, const char *text)
{
	struct menu_item *item = editor->item;
	char *end;
	const long long number = strtoll(text, &end, 10);

	if (*end || number < item->min || number > item->max) {
		editor->entry.complaint = *end ? "Not a number" : "Out of range";
		return MENU_CHANGED;
	}

	item->value = (int)number;
	client_send(item->owner, "menuevent update %s %d", item->id, item->value);
	return MENU_ACCEPTED;
}

/* A client that is out of memory still hears the text, though the item keeps its old one. */
static enum menu_result accept_string(struct menu_editor *editor, const char *text)
{
	struct menu_item *item = editor->item;
	struct problem ignored;

	client_set_text(item->owner, &item->string, text, &ignored);
	client_send(item->owner, "menuevent update %s %s", item->id, text);
	return MENU_ACCEPTED;
}

static enum menu_result press_entry(struct menu_editor *editor, enum key key)
{
	enum menu_result result = entry_press(&editor->entry, key);
	struct buffer text = {0};

	if (result != MENU_ACCEPTED)
		return result;

	entry_format(&editor->entry, &text);
	buffer_append(&text, "", 1);
	if (text.failed)
		result = MENU_NOTHING;
	else if (editor->item->kind == ITEM_NUMERIC)
		result = accept_number(editor, text.bytes);
	else
		result = accept_string(editor, text.bytes);
	buffer_finish(&text);
	return result;
}

static enum menu_result press_address(struct menu_editor *editor, enum key key)
{
	const enum menu_result result = address_press(&editor->address, key);
	char text[INET6_ADDRSTRLEN];

	if (result != MENU_ACCEPTED)
		return result;

	address_format(&editor->address, text);
	return accept_string(editor, text);
}

enum menu_result menu_editor_press(struct menu_editor *editor, enum key key,
				   const struct key_layout *layout)
{
	const bool enter_accepts = key_layout_has(layout, KEY_RIGHT);

	switch (editor->item->kind) {
	case ITEM_SLIDER:
		return press_slider(editor, key);
	case ITEM_IP:
		editor->address.enter_accepts = enter_accepts;
		return press_address(editor, key);
	default:
		editor->entry.enter_accepts = enter_accepts;
		return press_entry(editor, key);
	}
}

void menu_editor_draw(const struct menu_editor *editor, struct canvas *canvas,
		      struct menu_time time)
{
	if (editor->item->kind == ITEM_SLIDER)
		slider_draw(&editor->slider, canvas, time);
	else if (editor->item->kind == ITEM_IP)
		address_draw(&editor->address, canvas, time);
	else
		entry_draw(&editor->entry, canvas, time);
}
