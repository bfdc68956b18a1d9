/*
 * Replies and keys share one unframed stream, and most replies have no checksum. So keys are held
 * in the module while it is asked, and each question is followed by a fence: a request for the
 * type byte, which is known. A reply counts only if the fence comes exactly at its end. That
 * shows up every byte that was lost, doubled or late.
 */
#pragma once

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "orbitalfs/base/span.h"

enum {
	REPLY_LIMIT = 1024,
	REPLY_PACKETS = -1, /* in place of a length: any number of packets */
	I2C_REPLY_LIMIT = 16,
	TYPE_REQUESTS = 3,
};

/* Bytes that mean something outside a reply. */
enum {
	NO_KEY = 0x00,
	MORE_KEYS = 0x80, /* set in a polled key */
	MAX_KEY_CODE = 0x7d,
	KEY_CODE_COUNT = 0x80, /* the size of a table by code */
	FLOW_STOP = 0xfe,
	FLOW_GO = 0xff,
};

enum reply_verdict {
	REPLY_PARTIAL,
	REPLY_WHOLE,
	REPLY_BROKEN,
};

struct reply {
	uint8_t bytes[REPLY_LIMIT];
	size_t length; /* without the fence, once it is whole */

	/* Bytes ahead of the reply. They are keys, if the command to hold keys was lost. */
	uint8_t early[4];
	size_t early_count;

	int expected;
	uint8_t fence;
	size_t packet_start;
	bool continued;
};

enum packet_type {
	PACKET_ONEWIRE = 0x31,
	PACKET_FAN = 0x52,
};

struct packet {
	uint8_t type;
	const uint8_t *payload; /* inside the reply */
	size_t length;
};

void reply_start(struct reply *reply, int expected, uint8_t fence);

/* Not to be called again after a verdict other than REPLY_PARTIAL. */
enum reply_verdict reply_feed(struct reply *reply, uint8_t byte);

/*
 * Whether it would be whole, but shorter than expected, if the line now stayed quiet. A fence with
 * no packet before it has to be confirmed so: it could be a byte of one whose head was lost.
 */
bool reply_may_be_over(const struct reply *reply);
void reply_end_short(struct reply *reply);

/* Walks a whole reply of packets. `offset` starts at 0. */
bool reply_next_packet(const struct reply *reply, size_t *offset, struct packet *packet);

/* The period in a whole reply to command_read_fan(), or -EIO. */
int reply_fan_period(const struct reply *reply, int fan);
int fan_rpm(int period, int pulses);

/* Whether each request for the type got a 0, as from a unit whose EEPROM is damaged. */
bool reply_is_type_zero(struct span heard);

/* Whether a key sends this byte, going down or up, unless its code was changed. */
bool reply_is_factory_key(uint8_t byte);

/*
 * Before the model is known, keys cannot be held. The type is then asked for TYPE_REQUESTS times,
 * and this picks it from among the keys. 0 if it is not there, or if two bytes are as likely.
 */
uint8_t reply_find_type(const uint8_t *bytes, size_t count, uint8_t expected);
