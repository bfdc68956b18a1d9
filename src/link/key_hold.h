/*
 * Keeps the module from sending keys while it is asked something, since a key's code can be any
 * byte of a reply. Each passing state polls the module until it has no key left:
 *
 *   FREE       keys come by themselves
 *   HOLDING    the module was told to hold its keys; once it has none, none can be on its way
 *   HELD       queries may be sent
 *   DRAINING   collects the keys that were pressed during a query, and then is HELD again
 *   RELEASING  the module was told to send keys again; collects one pressed just before
 *
 * On a polled transport keys never come by themselves, so only the polls are sent.
 */
#pragma once

#include "key_filter.h"

#define REPLY_TIME (500 * MSEC) /* within which a module answers */
#define QUIET_TIME (100 * MSEC) /* after which no more is coming, even through USB */

enum key_hold_state {
	KEYS_FREE,
	KEYS_HOLDING,
	KEYS_HELD,
	KEYS_DRAINING,
	KEYS_RELEASING,
};

/* Release it with free(). */
struct key_hold *key_hold_create(struct wire *wire, struct key_filter *filter);
enum key_hold_state key_hold_state(const struct key_hold *hold);
void key_hold_enter(struct key_hold *hold, enum key_hold_state state);

/* False once the module has shown that it never answers a poll. Keys then stay FREE. */
bool key_hold_is_possible(const struct key_hold *hold);

/* Whether it is in a passing state. */
bool key_hold_is_busy(const struct key_hold *hold);

/* Puts the next poll, if one is needed. */
bool key_hold_send(struct key_hold *hold);

/* These two return -EIO if the module is out of step. The deadline is NEVER without a poll. */
int key_hold_receive(struct key_hold *hold, uint8_t byte);
int key_hold_expire(struct key_hold *hold);
usec_t key_hold_deadline(const struct key_hold *hold);
