#include "key_filter.h"

#include <string.h>

#include "orbitalfs/base/util.h"

/* During a query, keys that come faster than this could overflow the ten that the module holds. */
#define KEY_GAP (20 * MSEC)
#define LONGEST_BURST (10 * SECOND)

struct key_filter {
	const struct link_listener *listener;
	uint64_t *stray_bytes;
	bool is_code[KEY_CODE_COUNT];
	usec_t burst_start;
	usec_t last_key;
};

struct key_filter *key_filter_create(const struct link_listener *listener, uint64_t *stray_bytes)
{
	return CLONE(struct key_filter, .listener = listener, .stray_bytes = stray_bytes);
}

void key_filter_set_codes(struct key_filter *filter, const bool is_code[KEY_CODE_COUNT])
{
	memcpy(filter->is_code, is_code, sizeof(filter->is_code));
}

/* The answer to a poll can come late, so its flag for more keys may be on any byte. */
bool key_filter_is_key(const struct key_filter *filter, uint8_t byte)
{
	return filter->is_code[byte & ~MORE_KEYS];
}

bool key_filter_take(struct key_filter *filter, uint8_t byte)
{
	const uint8_t code = byte & ~MORE_KEYS;
	const bool is_key = filter->is_code[code];

	if (is_key)
		filter->listener->key(filter->listener->data, code);
	else if (code != NO_KEY)
		++*filter->stray_bytes;
	return is_key;
}

void key_filter_take_unasked(struct key_filter *filter, uint8_t byte)
{
	const usec_t now = clock_now();

	if (!key_filter_take(filter, byte))
		return;
	if (now > filter->last_key + KEY_GAP)
		filter->burst_start = now;
	filter->last_key = now;
}

usec_t key_filter_burst_end(const struct key_filter *filter)
{
	return MIN(filter->last_key + KEY_GAP, filter->burst_start + LONGEST_BURST);
}
