#include "menu/entry.h"

#include <string.h>
#include <utf8proc.h>

/* The two signs in the ring lie beyond Unicode, so no text can hold them. */
enum {
	RUB_OUT = 0x110000,
	END,
	MAX_RING = 256,
};

/* Returns how many characters there were room for, and leaves the others in `text`. */
static int decode(struct span *text, uint32_t *characters, int room)
{
	int count = 0;

	while (text->length && count < room) {
		utf8proc_int32_t point;
		const utf8proc_ssize_t length =
			utf8proc_iterate((const utf8proc_uint8_t *)text->bytes,
					 (utf8proc_ssize_t)text->length, &point);

		if (length <= 0)
			break;
		characters[count++] = (uint32_t)point;
		*text = span_after(*text, (size_t)length);
	}
	return count;
}

static int capacity(const struct entry *entry)
{
	return CLAMP(entry->max_length, 0, ENTRY_LIMIT);
}

bool entry_set_text(struct entry *entry, struct span text)
{
	entry->length = decode(&text, entry->characters, capacity(entry));
	entry->position = entry->length;
	entry->turned = 0;
	return !text.length;
}

void entry_format(const struct entry *entry, struct buffer *out)
{
	utf8proc_uint8_t bytes[4];

	for (int i = 0; i < entry->length; i++)
		buffer_append(out, bytes,
			      (size_t)utf8proc_encode_char((utf8proc_int32_t)entry->characters[i],
							   bytes));
}

static uint32_t under_cursor(const struct entry *entry)
{
	if (entry->turned)
		return entry->turned;
	return entry->position < entry->length ? entry->characters[entry->position] : END;
}

static int find(const uint32_t *characters, int count, uint32_t wanted)
{
	for (int i = 0; i < count; i++)
		if (characters[i] == wanted)
			return i;
	return -1;
}

/* A character that the alphabet has twice comes once, or the ring could not turn past it. */
static int make_ring(const struct entry *entry, uint32_t ring[MAX_RING])
{
	struct span alphabet = entry->alphabet;
	uint32_t character;
	int count = 0;

	while (entry->position < capacity(entry) && count < MAX_RING - 2 &&
	       decode(&alphabet, &character, 1))
		if (character && find(ring, count, character) < 0)
			ring[count++] = character;
	if (entry->position > 0)
		ring[count++] = RUB_OUT;
	ring[count++] = END;
	return count;
}

/* A hidden character turns from the end sign, so that its neighbour does not give it away. */
static enum menu_result turn(struct entry *entry, int direction)
{
	uint32_t ring[MAX_RING];
	const int count = make_ring(entry, ring);
	const int found =
		entry->mask && !entry->turned ? -1 : find(ring, count, under_cursor(entry));
	const int index = found < 0 ? count - 1 : found;

	entry->turned = ring[(index + count + direction) % count];
	return MENU_CHANGED;
}

/* Makes a character that was turned to part of the text. A sign is dropped. */
static void keep_turned(struct entry *entry)
{
	if (entry->turned && entry->turned < RUB_OUT) {
		entry->characters[entry->position] = entry->turned;
		entry->length = MAX(entry->length, entry->position + 1);
	}
	entry->turned = 0;
}

static enum menu_result move(struct entry *entry, int direction)
{
	keep_turned(entry);
	entry->position = CLAMP(entry->position + direction, 0, entry->length);
	return MENU_CHANGED;
}

static enum menu_result type(struct entry *entry, uint32_t character)
{
	uint32_t ring[MAX_RING];

	if (find(ring, make_ring(entry, ring), character) < 0)
		return MENU_NOTHING;

	entry->turned = character;
	return move(entry, 1);
}

/* The sign stays, so that each further enter rubs out another. */
static enum menu_result rub_out(struct entry *entry)
{
	uint32_t *cursor = entry->characters + entry->position;

	memmove(cursor - 1, cursor, (entry->length - entry->position) * sizeof(*cursor));
	entry->length--;
	entry->position--;
	if (!entry->position)
		entry->turned = 0;
	return MENU_CHANGED;
}

static enum menu_result enter(struct entry *entry)
{
	const uint32_t shown = under_cursor(entry);

	if (shown == RUB_OUT)
		return rub_out(entry);
	if (shown != END && !entry->enter_accepts)
		return move(entry, 1);

	keep_turned(entry);
	const int length = shown == END ? entry->position : entry->length;
	if (length < entry->min_length) {
		entry->complaint = "Too short";
		return MENU_CHANGED;
	}

	entry->length = length;
	return MENU_ACCEPTED;
}

enum menu_result entry_press(struct entry *entry, enum key key)
{
	entry->complaint = NULL;
	switch (key) {
	case KEY_UP:
		return turn(entry, 1);
	case KEY_DOWN:
		return turn(entry, -1);
	case KEY_LEFT:
		return move(entry, -1);
	case KEY_RIGHT:
		return move(entry, 1);
	case KEY_ENTER:
		return enter(entry);
	case KEY_ESCAPE:
		return MENU_CANCELLED;
	case KEY_OTHER:
		return MENU_NOTHING;
	default:
		return type(entry, (uint32_t)key_name(key)[0]);
	}
}

void entry_draw(const struct entry *entry, struct canvas *canvas, struct menu_time time)
{
	const uint32_t shown = under_cursor(entry);
	const bool may_end = shown == END && entry->position >= entry->min_length;
	const char *note = may_end ? "OK" : shown == RUB_OUT ? "Delete" : "";
	uint32_t field[ENTRY_LIMIT + 1];

	for (int i = 0; i < entry->length; i++)
		field[i] = entry->mask ? entry->mask : entry->characters[i];
	if (shown == END)
		field[entry->position] = may_end ? MENU_END_SIGN : '_';
	else if (entry->turned)
		field[entry->position] = shown == RUB_OUT ? MENU_BACK_SIGN : shown;

	const int count = shown == END ? 0 : entry->length;
	menu_draw_title(canvas, entry->complaint ? span_of(entry->complaint) : entry->title,
			span_of(note), time);
	menu_draw_field(canvas, field, MAX(count, entry->position + 1), entry->position);
}
