/*
 * What a daemon leaves for the next one in the same boot: named values in a file of the runtime
 * directory. A record is replaced whole, and is believed whole or not at all.
 */
#pragma once

#include "orbitalfs/base/buffer.h"

struct record {
	int directory;
	const char *name;  /* of the file */
	const char *model; /* a record made for another is not believed */
	bool failing;
};

/* Appends a value to `entries`. The key has no control characters; the value may hold anything. */
void record_add(struct buffer *entries, struct span key, struct span value);

/* Takes the next entry from `rest`. False when none is left. */
bool record_take(struct span *rest, struct span *key, struct span *value);

/*
 * Appends the stored entries, if there are any. A record that is damaged, or is of another boot,
 * model or release, gives none: it is renamed NAME.rejected, with a warning.
 */
void record_load(const struct record *record, struct buffer *entries);

/* If that fails there is one warning, and the old record is removed, since it is no longer true. */
void record_save(struct record *record, const struct buffer *entries);
void record_remove(const struct record *record);
