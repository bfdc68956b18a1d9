/*
 * Runs one query at a time. protocol/reply.h explains the fence.
 *
 *   IDLE       no query; keys that were held for the last one are released
 *   PREPARING  waits until keys are held, or for an unfenced query until they are free
 *   SENDING    puts the command; a write to EEPROM goes slowly, and has the wire to itself
 *   FENCING    puts the fence, once any pause after the command has passed
 *   AWAITING   collects the reply; text goes on meanwhile
 *
 * Silence or a broken reply means that bytes were lost. The caller then aborts, and resyncs.
 */
#pragma once

#include "key_hold.h"

/* Release it with free(). */
struct exchange *exchange_create(struct wire *wire, struct key_hold *hold,
				 struct key_filter *filter, const struct link_status *status);

/* Whether a query may begin. */
bool exchange_is_free(const struct exchange *exchange);

/* `fence` is the module's type. */
void exchange_begin(struct exchange *exchange, const struct query *query, uint8_t fence);

/* Fails the query, if there is one. Returns whether some of its reply may still come. */
bool exchange_abort(struct exchange *exchange);

/* Puts the next bytes, if there are any. */
bool exchange_send(struct exchange *exchange);

/* These two return -EIO if the module is out of step. The deadline may be NEVER. */
int exchange_receive(struct exchange *exchange, uint8_t byte);
int exchange_expire(struct exchange *exchange);
usec_t exchange_deadline(const struct exchange *exchange);

bool exchange_expects_reply(const struct exchange *exchange);

/* Whether the module may be too busy to read, with its input buffer nearly full. */
bool exchange_is_crowded(const struct exchange *exchange);
