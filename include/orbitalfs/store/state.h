/*
 * What outlasts the daemon: named values in the file `state`, which is replaced atomically.
 * Trouble with the disk is a warning; the values then live in memory alone.
 */
#pragma once

#include "orbitalfs/base/buffer.h"
#include "orbitalfs/store/keys.h"

enum {
	STATE_VERSION = 1,
	STATE_KEY_SIZE = 64,
};

/* Zeroed, with `directory` -1, it is empty and never stored. */
struct state {
	int directory;
	struct state_entry *entries;
	bool changed;
	bool failing;
};

/* Takes over the descriptor. A damaged file is set aside, and its sound lines are used. */
void state_load(struct state *state, int directory);
void state_save(struct state *state);
void state_finish(struct state *state);

struct state_key {
	char text[STATE_KEY_SIZE];
};

/* Fills in one of the formats of keys.h. */
struct state_key state_key(const char *format, ...) PRINTF_LIKE(1);

/* Empty means absent. Keys have no spaces. A value is valid until its key is next set. */
struct span state_get(const struct state *state, const char *key);
void state_set(struct state *state, const char *key, struct span value);

/* Numbers are stored in decimal; UNKNOWN means absent. */
int state_get_number(const struct state *state, const char *key);
void state_set_number(struct state *state, const char *key, int number);

/* The largest number under any key that begins with `prefix`, or 0. */
int state_highest_number(const struct state *state, const char *prefix);

/* -EBADMSG: some of it was damaged; -EPROTO: it is from a later version, and nothing was taken. */
int state_parse(struct state *state, struct span text);
void state_format(const struct state *state, struct buffer *out);
