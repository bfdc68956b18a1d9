#include "orbitalfs/protocol/reply.h"

#include <errno.h>

#include "orbitalfs/protocol/model.h"

enum {
	PACKET_HEADER = 4, /* '#', '*', continued flag and length, type */
	CONTINUED = 0x80,
	FAN_CLOCK = 18750000,
};

void reply_start(struct reply *reply, int expected, uint8_t fence)
{
	reply->length = 0;
	reply->expected = expected;
	reply->fence = fence;
	reply->packet_start = 0;
	reply->early_count = 0;
}

static size_t payload_length(const uint8_t *header)
{
	return header[2] & ~CONTINUED;
}

static bool fits_header(size_t position, uint8_t byte)
{
	if (position == 3)
		return byte == PACKET_ONEWIRE || byte == PACKET_FAN;
	return position > 1 || byte == (position ? '*' : '#');
}

static enum reply_verdict feed_packet(struct reply *reply, uint8_t byte)
{
	const uint8_t *header = reply->bytes + reply->packet_start;
	const size_t position = reply->length - reply->packet_start;

	if (position == 0 && byte == reply->fence && reply->length)
		return reply->continued ? REPLY_BROKEN : REPLY_WHOLE;

	const bool follows_fence = position == 1 && header[0] != '#';
	const bool is_lone_fence = position == 0 && byte == reply->fence && !reply->early_count;
	if (reply->length == REPLY_LIMIT || follows_fence ||
	    !(is_lone_fence || fits_header(position, byte)))
		return REPLY_BROKEN;

	reply->bytes[reply->length++] = byte;
	if (position + 1 >= PACKET_HEADER &&
	    position + 1 == PACKET_HEADER + payload_length(header)) {
		reply->packet_start = reply->length;
		reply->continued = header[2] & CONTINUED;
	}
	return REPLY_PARTIAL;
}

/* A search's packets end in 0, so that is the tail of one whose head was lost. */
static bool is_early(const struct reply *reply, uint8_t byte)
{
	if (reply->length || reply->expected > 0 || byte == reply->fence ||
	    reply->early_count == sizeof(reply->early))
		return false;
	return reply->expected == 0 || (byte != '#' && byte != NO_KEY);
}

enum reply_verdict reply_feed(struct reply *reply, uint8_t byte)
{
	if (is_early(reply, byte)) {
		reply->early[reply->early_count++] = byte;
		return REPLY_PARTIAL;
	}
	if (reply->expected == REPLY_PACKETS)
		return feed_packet(reply, byte);
	if (reply->length == (size_t)reply->expected)
		return byte == reply->fence ? REPLY_WHOLE : REPLY_BROKEN;

	reply->bytes[reply->length++] = byte;
	return REPLY_PARTIAL;
}

bool reply_may_be_over(const struct reply *reply)
{
	if (reply->expected == REPLY_PACKETS)
		return reply->length == 1 && reply->bytes[0] == reply->fence;
	return reply->length && reply->bytes[reply->length - 1] == reply->fence;
}

void reply_end_short(struct reply *reply)
{
	reply->length--;
}

bool reply_next_packet(const struct reply *reply, size_t *offset, struct packet *packet)
{
	if (*offset >= reply->packet_start)
		return false;

	const uint8_t *header = reply->bytes + *offset;
	*packet = (struct packet){
		.type = header[3],
		.payload = header + PACKET_HEADER,
		.length = payload_length(header),
	};
	*offset += PACKET_HEADER + packet->length;
	return true;
}

int reply_fan_period(const struct reply *reply, int fan)
{
	struct packet packet;
	size_t offset = 0;

	if (!reply_next_packet(reply, &offset, &packet) || offset != reply->length ||
	    packet.type != PACKET_FAN || packet.length != 3 || packet.payload[0] != fan + 1)
		return -EIO;
	return packet.payload[1] << 8 | packet.payload[2];
}

/* What a stopped fan gives is not documented; a counter at either end can mean nothing else. */
int fan_rpm(int period, int pulses)
{
	if (period == 0 || period == UINT16_MAX)
		return 0;
	return (FAN_CLOCK + period * pulses / 2) / (period * pulses);
}

bool reply_is_type_zero(struct span heard)
{
	static const char zeros[TYPE_REQUESTS];

	return span_equals(heard, (struct span){zeros, sizeof(zeros)});
}

bool reply_is_factory_key(uint8_t byte)
{
	return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'y';
}

/* Some types are also key codes, so a byte that no key sends is the better witness. */
static int credibility(uint8_t byte, uint8_t expected)
{
	const bool is_type = model_by_type(byte) || model_type_is_graphic(byte);

	if (byte == expected)
		return 5;
	return (reply_is_factory_key(byte) ? 1 : 3) + is_type;
}

uint8_t reply_find_type(const uint8_t *bytes, size_t count, uint8_t expected)
{
	size_t seen[UINT8_MAX + 1] = {0};
	uint8_t type = 0;
	int best = 0;

	for (size_t i = 0; i < count; i++) {
		const uint8_t byte = bytes[i];

		if (!byte || ++seen[byte] != TYPE_REQUESTS || credibility(byte, expected) < best)
			continue;
		type = credibility(byte, expected) > best ? byte : 0;
		best = credibility(byte, expected);
	}
	return type;
}
