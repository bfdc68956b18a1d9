/* The syntax of a command: a line of words, with LCDd's quotes and escapes. */
#pragma once

#include "orbitalfs/base/problem.h"
#include "orbitalfs/base/span.h"

enum {
	MAX_COMMAND_BYTES = 8192,
	MAX_WORDS = 39,
};

struct words {
	int count;
	const char *list[MAX_WORDS + 1]; /* ends with NULL; the words lie in `storage` */
	char storage[MAX_COMMAND_BYTES + 1];
};

/* Splits a line that has no ending and no NUL. Returns 0, -EINVAL or -E2BIG. */
int words_split(struct words *words, struct span line, struct problem *problem);

/* The number that the word begins with, else 0. It is capped, so that two add up within an int. */
int word_number(const char *word);

/* Returns whether the whole word is an integer in C's notation. */
bool word_integer(const char *word, long long *number);

/* The index of the word in `choices`, which ends with NULL, or -1. */
int word_index(const char *word, const char *const *choices);

/* For the options whose dash may be left out. */
const char *word_without_dash(const char *word);
