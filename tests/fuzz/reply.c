/* Input: the length to expect (packets if over 16), the fence, then bytes from the module. */
#include "orbitalfs/protocol/reply.h"

#include <string.h>

#include "fuzz.h"
#include "orbitalfs/protocol/onewire.h"

enum { SCRATCHPAD_BYTES = 9 };

static void require_true_address(const struct packet *packet)
{
	struct rom_code rom;

	if (onewire_parse_address(packet, &rom) == 0)
		REQUIRE(packet->type == PACKET_ONEWIRE &&
			onewire_crc(rom.bytes, ONEWIRE_ROM_BYTES) == 0);
}

static bool holds_scratchpad(const struct reply *reply)
{
	for (size_t start = 0; start + SCRATCHPAD_BYTES <= reply->length; start++)
		if (onewire_crc(reply->bytes + start, SCRATCHPAD_BYTES) == 0)
			return true;
	return false;
}

static void require_true_reading(const struct reply *reply, uint8_t family)
{
	uint8_t received[ONEWIRE_TRANSFER_LIMIT];
	int temperature;

	if (onewire_parse_transaction(reply, received, sizeof(received)) == 0)
		REQUIRE(reply->length > sizeof(received));
	if (onewire_parse_temperature(reply, &(struct rom_code){{family}}, &temperature) == 0)
		REQUIRE(holds_scratchpad(reply) && temperature >= -56 * DEGREE &&
			temperature <= 126 * DEGREE);
}

static void require_packets(const struct reply *reply)
{
	struct packet packet;
	size_t offset = 0;
	int count = 0;

	for (size_t start = 0; reply_next_packet(reply, &offset, &packet);
	     start = offset, count++) {
		REQUIRE(memcmp(reply->bytes + start, "#*", 2) == 0);
		REQUIRE(packet.payload + packet.length == reply->bytes + offset);
		require_true_address(&packet);
	}
	REQUIRE(offset == reply->length);
	require_true_reading(reply, 0x10);
	require_true_reading(reply, 0x28);

	const int period = reply_fan_period(reply, 0);
	REQUIRE(period < 0 || (count == 1 && memcmp(reply->bytes, "#*\3R\1", 5) == 0));
	REQUIRE(period < 0 || fan_rpm(period, 2) >= 0);
}

static void require_type(struct span stream, uint8_t expected)
{
	const uint8_t type =
		reply_find_type((const uint8_t *)stream.bytes, stream.length, expected);
	int seen = 0;

	while (stream.length)
		seen += fuzz_take(&stream) == type;
	REQUIRE(!type || seen >= TYPE_REQUESTS);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	struct span input = {(const char *)data, size};
	const int length = fuzz_take(&input);
	const int expected = length > I2C_REPLY_LIMIT ? REPLY_PACKETS : length;
	const uint8_t fence = fuzz_take(&input);
	const struct span stream = input;
	enum reply_verdict verdict = REPLY_PARTIAL;
	struct reply reply;

	require_type(stream, fence);
	reply_start(&reply, expected, fence);
	while (verdict == REPLY_PARTIAL && input.length)
		verdict = reply_feed(&reply, fuzz_take(&input));
	if (verdict != REPLY_WHOLE)
		return 0;

	/* What came early, a whole reply and its fence are exactly the bytes that were fed. */
	const struct span body = span_after(stream, reply.early_count);
	REQUIRE(memcmp(reply.early, stream.bytes, reply.early_count) == 0);
	REQUIRE(expected <= 0 || !reply.early_count);
	REQUIRE(reply.length + 1 == body.length - input.length);
	REQUIRE(memcmp(reply.bytes, body.bytes, reply.length) == 0);
	REQUIRE((uint8_t)body.bytes[reply.length] == fence);
	if (expected == REPLY_PACKETS)
		require_packets(&reply);
	else
		REQUIRE(reply.length == (size_t)expected);
	return 0;
}
