/* Passes on the bytes that are keys, and counts the rest as noise. */
#pragma once

#include "orbitalfs/link/link.h"

/* Borrows the listener, and adds to `stray_bytes`. Release it with free(). */
struct key_filter *key_filter_create(const struct link_listener *listener, uint64_t *stray_bytes);
void key_filter_set_codes(struct key_filter *filter, const bool is_code[KEY_CODE_COUNT]);
bool key_filter_is_key(const struct key_filter *filter, uint8_t byte);

/* Reports the key, if the byte is one, and returns whether it was. */
bool key_filter_take(struct key_filter *filter, uint8_t byte);

/* The same for a byte that came unasked. More may follow, so queries wait for the burst to end. */
void key_filter_take_unasked(struct key_filter *filter, uint8_t byte);
usec_t key_filter_burst_end(const struct key_filter *filter);
