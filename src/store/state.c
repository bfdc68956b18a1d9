/*
 * The format: a line "orbitalfs-state VERSION", then a line "KEY VALUE HASH" for each entry, then
 * "end". In VALUE, %XX stands for any byte that is not printable ASCII, and for space and %. HASH
 * is span_hash() of "KEY VALUE" in 8 hex digits.
 */
#include "orbitalfs/store/state.h"

#include <errno.h>
#include <limits.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "orbitalfs/base/parse.h"

#define MAGIC "orbitalfs-state"

struct state_entry {
	struct state_entry *next;
	char key[STATE_KEY_SIZE];
	size_t length;
	char value[];
};

struct state_key state_key(const char *format, ...)
{
	struct state_key key;
	va_list arguments;

	va_start(arguments, format);
	vsnprintf(key.text, sizeof(key.text), format, arguments);
	va_end(arguments);
	return key;
}

struct span state_get(const struct state *state, const char *key)
{
	for (const struct state_entry *entry = state->entries; entry; entry = entry->next)
		if (strcmp(entry->key, key) == 0)
			return (struct span){entry->value, entry->length};
	return span_of("");
}

void state_set(struct state *state, const char *key, struct span value)
{
	struct state_entry **place = &state->entries;

	if (span_equals(state_get(state, key), value))
		return;
	while (*place && strcmp((*place)->key, key) != 0)
		place = &(*place)->next;

	struct state_entry *old = *place;
	struct state_entry *replacement = old ? old->next : NULL;
	if (value.length) {
		struct state_entry *entry = malloc(sizeof(*entry) + value.length);

		if (!entry)
			return;
		*entry = (struct state_entry){.next = replacement, .length = value.length};
		snprintf(entry->key, sizeof(entry->key), "%s", key);
		memcpy(entry->value, value.bytes, value.length);
		replacement = entry;
	}

	*place = replacement;
	free(old);
	state->changed = true;
}

int state_get_number(const struct state *state, const char *key)
{
	struct problem ignored;
	int number;

	return parse_number(state_get(state, key), 0, INT_MAX, &number, &ignored) ? -1 : number;
}

void state_set_number(struct state *state, const char *key, int number)
{
	char text[16] = "";

	if (number >= 0)
		snprintf(text, sizeof(text), "%d", number);
	state_set(state, key, span_of(text));
}

int state_highest_number(const struct state *state, const char *prefix)
{
	int highest = 0;

	for (const struct state_entry *entry = state->entries; entry; entry = entry->next)
		if (span_starts_with(span_of(entry->key), prefix))
			highest = MAX(highest, state_get_number(state, entry->key));
	return highest;
}

void state_finish(struct state *state)
{
	while (state->entries) {
		struct state_entry *entry = state->entries;

		state->entries = entry->next;
		free(entry);
	}
	if (state->directory >= 0)
		close(state->directory);
	state->directory = -1;
}

static bool is_plain(char c)
{
	return c > ' ' && c < 0x7f && c != '%';
}

void state_format(const struct state *state, struct buffer *out)
{
	buffer_printf(out, MAGIC " %d\n", STATE_VERSION);
	for (const struct state_entry *entry = state->entries; entry; entry = entry->next) {
		const size_t start = out->length;

		buffer_printf(out, "%s ", entry->key);
		for (size_t i = 0; i < entry->length; i++) {
			if (is_plain(entry->value[i]))
				buffer_append(out, &entry->value[i], 1);
			else
				buffer_printf(out, "%%%02x", (uint8_t)entry->value[i]);
		}
		buffer_printf(out, " %08x\n", span_hash(span_after(buffer_span(out), start)));
	}
	buffer_printf(out, "end\n");
}

static bool unescape(struct span text, struct buffer *value)
{
	struct problem ignored;

	while (text.length) {
		uint8_t byte = (uint8_t)text.bytes[0];
		const size_t size = byte == '%' ? 3 : 1;

		if (size > text.length || (size > 1 && parse_hex((struct span){text.bytes + 1, 2},
								 &byte, 1, &ignored) != 1))
			return false;
		buffer_append(value, &byte, 1);
		text = span_after(text, size);
	}
	return !value->failed;
}

static bool copy_key(struct span text, char key[STATE_KEY_SIZE])
{
	if (!text.length || text.length >= STATE_KEY_SIZE)
		return false;

	for (size_t i = 0; i < text.length; i++) {
		if (!is_plain(text.bytes[i]))
			return false;
		key[i] = text.bytes[i];
	}
	key[text.length] = '\0';
	return true;
}

static bool parse_entry(struct state *state, struct span line)
{
	struct span rest = line;
	const struct span name = span_take_word(&rest, " ");
	const struct span escaped = span_take_word(&rest, " ");
	struct buffer value = {0};
	char key[STATE_KEY_SIZE];
	char hash[16];

	line.length -= rest.length;
	snprintf(hash, sizeof(hash), " %08x", span_hash(line));

	const bool sound = span_is(rest, hash) && copy_key(name, key) && unescape(escaped, &value);
	if (sound)
		state_set(state, key, buffer_span(&value));
	buffer_finish(&value);
	return sound;
}

static int parse_version(struct span line)
{
	struct problem ignored;
	int version;

	if (!span_is(span_take_word(&line, " "), MAGIC) ||
	    parse_number(line, 1, INT_MAX, &version, &ignored))
		return -EBADMSG;
	return version > STATE_VERSION ? -EPROTO : 0;
}

int state_parse(struct state *state, struct span text)
{
	struct span line = {0};
	bool ended = false;

	span_take_line(&text, &line);
	int error = parse_version(line);
	if (error == -EPROTO)
		return error;

	while (span_take_line(&text, &line)) {
		line = span_trim(line);
		if (span_is(line, "end"))
			ended = true;
		else if (line.length && !parse_entry(state, line))
			error = -EBADMSG;
	}
	return ended ? error : -EBADMSG;
}
