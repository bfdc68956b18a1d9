#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

/* Borrowed text. It is not terminated and may hold NUL, which is a glyph here. */
struct span {
	const char *bytes;
	size_t length;
};

/* For quoting input in a message: printf("'%.*s'", SPAN_QUOTE(text)). */
#define SPAN_QUOTE(span) span_quote_length(span), (span).bytes

struct span span_of(const char *string);
struct span span_after(struct span text, size_t count);
struct span span_trim(struct span text);

bool span_equals(struct span a, struct span b);
bool span_has_control(struct span text);

/* These ignore ASCII letter case. Text begins a word when it is that word cut short. */
bool span_begins(struct span text, const char *word);
bool span_is(struct span text, const char *word);
bool span_starts_with(struct span text, const char *prefix);

/* Takes from `rest` the next run of bytes between separators. Empty when none is left. */
struct span span_take_word(struct span *rest, const char *separators);

/* Takes from `rest` the next line, empty or not, without its LF. False when none is left. */
bool span_take_line(struct span *rest, struct span *line);

uint32_t span_hash(struct span text);
int span_quote_length(struct span text);
